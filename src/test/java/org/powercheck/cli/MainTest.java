package org.powercheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.check.Checker;
import org.powercheck.cli.check.CheckCommand;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.options.Converters;
import org.powercheck.cli.options.SearchOptions;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class MainTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          chek x                      | Did you mean check
          check                       | Missing required parameter: 'PATH'
          check --engin smt x         | Did you mean --engine
          check --engine fast x       | one of both, smt, explicit, automaton, not 'fast'
          check --bound 0 x           | a whole number from 1
          check --jobs many x         | a whole number from 1
          check --timeout 0 x         | a positive number of seconds
          check --timeout NaN x       | a positive number of seconds
          check --memory 512 x        | a size with a unit
          check --shard 0/2 x         | I/N with I from 1 to N
          check --shard 3/2 x         | I/N with I from 1 to N
          check --shard 2 x           | I/N with I from 1 to N
          check -D =3 x               | a name before '='
          check --cflags '-O1 x       | not closed
          check x --cflags            | needs a value
          check --no-reduction what x | no reduction is named 'what'
          replay x                    | WITNESS.json
          replay - -                  | cannot both be standard input
          """)
  void badUsageExitsWithTwoAndNamesTheCause(String line, String cause) {
    Invocation run = Invocation.of((Object[]) line.split(" "));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(cause).doesNotContain("Exception");
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"N=three", "N"})
  void onlyCTakesAMacroThatIsNoNumber(String definition) {
    Invocation run = Invocation.of("check", "-D", definition, "litmus/algorithms/tas.pwr");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("NAME=VALUE with a whole number of at most 64 bits");
  }

  @Test
  void noCommandIsBadUsage() {
    Invocation run = Invocation.of();
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("Usage:", "check", "replay");
  }

  @Test
  void valuesTakeFractionsAndUnits() {
    assertThat(new Converters.Seconds().convert("0.25")).isEqualTo(Duration.ofMillis(250));
    assertThat(new Converters.Seconds().convert("1e99")).isGreaterThan(Duration.ofDays(36500));
    assertThat(new Converters.Bytes().convert("1.5GiB")).isEqualTo(3L << 29);
    assertThat(new Converters.Bytes().convert("512m")).isEqualTo(512L << 20);
    assertThat(new Converters.Constant().convert("010")).isEqualTo(10);
    assertThat(new Converters.Constant().convert("0xffffffffffffffff")).isEqualTo(-1);
  }

  @Test
  void memoryIsSplitAmongTheJobs() {
    SearchOptions options = CommandLine.populateCommand(new SearchOptions(), "--memory", "64m");
    Terminal silent =
        new Terminal(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            OutputStream.nullOutputStream(),
            Terminal.Abilities.NONE);
    assertThat(options.forJobs(4, silent).memoryLimit()).isEqualTo(16L << 20);
  }

  @Test
  void everyCommandHasHelpWithExamplesAndAVersion() {
    for (String command : Commands.all().getSubcommands().keySet()) {
      Invocation help = Invocation.of(command, "--help");
      assertThat(help.code()).isZero();
      assertThat(help.out().substring(help.out().indexOf("Examples:")))
          .contains("powercheck " + command);
      assertThat(Invocation.of(command, "--version").out()).startsWith("powercheck ");
    }
  }

  @Test
  void everyOptionIsInTheManPageTheCompletionAndTheManual() throws IOException {
    String page = Manuals.manPage("1.0").replace("\\-", "-");
    String script = Invocation.of("completion").out();
    for (CommandLine command : Commands.all().getSubcommands().values()) {
      for (OptionSpec option : command.getCommandSpec().options()) {
        if (!option.usageHelp() && !option.versionHelp() && !option.hidden()) {
          assertThat(page).contains(option.longestName());
          assertThat(script).contains(option.longestName());
        }
      }
    }
    assertThat(script).contains("\"explicit\"").doesNotContain("EXPLICIT");
    String manual = Files.readString(Path.of("docs/cli.md"));
    for (OptionSpec option : new CommandLine(new CheckCommand()).getCommandSpec().options()) {
      assertThat(manual).contains(option.longestName());
    }
  }

  @Test
  void colourNeedsATerminalAndNoObjection() {
    Map<String, String> xterm = Map.of("TERM", "xterm");
    assertThat(Terminal.Abilities.of(true, false, xterm).colour()).isTrue();
    assertThat(Terminal.Abilities.of(false, true, xterm).colour()).isFalse();
    assertThat(Terminal.Abilities.of(true, true, Map.of("TERM", "xterm", "NO_COLOR", "1")))
        .isEqualTo(new Terminal.Abilities(false, true, 0, 0));
    assertThat(Terminal.Abilities.of(true, true, Map.of("TERM", "dumb")))
        .isEqualTo(Terminal.Abilities.NONE);
  }

  @Test
  void onlyTextIsColouredAndTheProgressBarLeavesNothingBehind() throws IOException {
    Path file = Samples.write(folder, "a.litmus", Samples.FENCED);
    Terminal.Abilities all = new Terminal.Abilities(true, true, 0, 0);
    Invocation text =
        Invocation.with(Checker::new, all, "", "check", "--engine=explicit", file, file);
    assertThat(text.out()).contains("\033[1;32mrobust\033[0m");
    assertThat(text.err()).contains("2/2").contains("\r\033[K2 programs: 2 robust");
    Invocation json =
        Invocation.with(
            Checker::new, all, "", "check", "--engine=explicit", "--format=jsonl", file);
    assertThat(json.out() + json.err()).doesNotContain("\033");
  }

  @ParameterizedTest
  @CsvSource({"Broken pipe, 141, ''", "No space left on device, 2, cannot write the output"})
  void aClosedPipeIsQuietAndAFullDiskIsNot(String cause, int code, String message)
      throws IOException {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int ignored) throws IOException {
            throw new IOException(cause);
          }
        };
    String file = Samples.write(folder, "a.litmus", Samples.FENCED).toString();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(Main.run(System.in, failing, err, "check", "--engine=explicit", file, file))
        .isEqualTo(code);
    assertThat(err.toString()).contains(message).hasLineCount(message.isEmpty() ? 0 : 1);
  }

  @Test
  void theExplicitEngineLoadsNoSolver() throws IOException, InterruptedException {
    Path file = Samples.write(folder, "MP.litmus", Samples.MP);
    Process process =
        new ProcessBuilder(
                Invocation.commandLine("-verbose:class", "check", "--engine=explicit", file))
            .redirectErrorStream(true)
            .start();
    String loaded = new String(process.getInputStream().readAllBytes());
    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(loaded.lines().toList())
        .anyMatch(line -> line.contains("org.powercheck.explicit"))
        .noneMatch(line -> line.matches(".*(microsoft.z3|sosy_lab|aqua|jackson.databind).*"));
  }

  @Test
  void theWarmUpDecidesItsPrograms() throws IOException {
    WarmUp.writePrograms(folder);
    assertThat(Invocation.check("--format=jsonl", folder).field("verdict"))
        .containsExactly("robust", "not-robust", "not-robust", "robust");
  }
}
