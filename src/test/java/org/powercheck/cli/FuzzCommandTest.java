package org.powercheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.cli.fuzz.FuzzCommand;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.Terminal;
import org.powercheck.fuzz.PlantedFault;
import picocli.CommandLine;

class FuzzCommandTest {
  @TempDir Path folder;

  private static Invocation withFaultyEngine(Path reproducers) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(InputStream.nullInputStream(), out, err, Terminal.Abilities.NONE);
    ExitCode code =
        CommandLine.populateCommand(new FuzzCommand(), "--reproducer-dir=" + reproducers)
            .compare(PlantedFault.LWSYNC_AS_SYNC.fuzzer(1, 40), terminal);
    return new Invocation(code.number(), out.toString(UTF_8), err.toString(UTF_8));
  }

  @Test
  void aCleanRunPrintsItsSummaryAndLeavesNoFile() {
    Path reproducers = folder.resolve("found");
    Invocation run =
        Invocation.of("fuzz", "--seed=4", "--count=6", "--reproducer-dir", reproducers);
    assertThat(run.code()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .startsWith("# Fuzzing\n\n    bin/powercheck fuzz --seed 4 --count 6\n")
        .contains("| **with a disagreement** | **0** |", "| SMT, free clocks |");
    assertThat(reproducers).doesNotExist();
  }

  @Test
  void aPrintedProgramCanBeChecked() {
    Invocation printed = Invocation.of("fuzz", "--seed=4", "--first=3", "--count=1", "--print");
    Invocation checked = Invocation.piping(printed.out(), "check", "--format=jsonl", "-");
    assertThat(checked.field("name")).containsExactly("fuzz-4-3");
    assertThat(checked.code()).isBetween(0, 1);
  }

  @Test
  void onlyTheChosenPropertiesGetPrograms() {
    String printed = Invocation.of("fuzz", "--property=liveness", "--count=6", "--print").out();
    assertThat(printed.lines().filter(line -> line.startsWith("\"Check with")))
        .hasSize(6)
        .allMatch(line -> line.contains("--property liveness"));
  }

  @Test
  void aDisagreementIsLoudAndSaved() throws IOException {
    Invocation run = withFaultyEngine(folder);
    assertThat(run.code()).isEqualTo(4);
    assertThat(run.out()).contains("with a disagreement").doesNotContain("**0**");
    try (Stream<Path> listing = Files.list(folder)) {
      List<Path> files = listing.toList();
      assertThat(files).isNotEmpty();
      assertThat(run.err()).contains("faulty: holds", "shrunk to " + files.get(0));
      assertThat(Invocation.check(files.get(0)).code()).isEqualTo(1);
    }
  }

  @Test
  void aReproducerThatCannotBeSavedIsShown() throws IOException {
    Invocation run = withFaultyEngine(Files.createFile(folder.resolve("file")).resolve("below"));
    assertThat(run.code()).isEqualTo(4);
    assertThat(run.err()).contains("cannot write", "\nPPC fuzz-1-", "lwsync");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--count=0",
        "--first=-1",
        "--seed=x",
        "--property=speed",
        "--reproducer-dir=pom.xml"
      })
  void badOptionsAreRefused(String option) {
    Invocation run = Invocation.of("fuzz", option);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(option.substring(option.indexOf('=') + 1));
  }
}
