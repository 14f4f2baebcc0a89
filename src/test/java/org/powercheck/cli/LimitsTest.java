package org.powercheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.Progress;
import org.powercheck.check.Property;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.run.Attempt;
import org.powercheck.cli.run.SuiteRunner;
import org.powercheck.cli.suite.Input;
import org.powercheck.syntax.ReadOptions;

/** What is shown while a run takes long, and when it meets a limit. */
class LimitsTest {
  @Test
  void theTimeLimitCoversReading() {
    String test = "PPC long\n{}\nP0;\n" + "li r1,1;\n".repeat(20_000) + "no such instruction;\n";
    for (String command : List.of("check", "fence", "outcomes")) {
      Invocation run = Invocation.piping(test, command, "--timeout=0.000000001", "-");
      assertThat(run.code()).as("reading stops before the bad line").isEqualTo(3);
      assertThat(run.err()).contains("while the program was read", "--timeout raises");
    }
  }

  @Test
  void anUnknownNamesTheOptionThatRaisesItsLimit() {
    Invocation memory =
        Invocation.piping(
            Samples.ENDLESS, "check", "--engine=explicit", "--memory=2m", "--format=jsonl", "-");
    assertThat(memory.field("message").get(0))
        .contains("--memory raises")
        .doesNotContain("--timeout");
    assertThat(memory.json().get(0).at("/engines/explicit/limit").asText()).isEqualTo("memory");
    assertThat(Invocation.piping(Samples.SPINNING, "check", "--engine=smt", "-").out())
        .contains(": unknown (", "--bound raises")
        .doesNotContain("--memory");
  }

  @Test
  void theDegreeChoosesTheQueryAndALowOneProvesNothing() {
    Map<String, String> queries = Map.of("full", "normal-form", "free", "free-clocks");
    queries.forEach(
        (degree, query) -> {
          JsonNode line =
              Invocation.piping(
                      Samples.MP,
                      "check",
                      "--engine=smt",
                      "--degree",
                      degree,
                      "--format=jsonl",
                      "-")
                  .json()
                  .get(0);
          assertThat(line.get("verdict").asText()).isEqualTo("not-robust");
          assertThat(line.at("/engines/smt/query").asText()).isEqualTo(query);
        });
    Invocation low =
        Invocation.of("check", "--engine=smt", "--degree=1", "litmus/classic/LB.litmus");
    assertThat(low.code()).isEqualTo(3);
    assertThat(low.out()).contains("--degree full");
    assertThat(Invocation.piping(Samples.MP, "check", "--degree=0", "-").err())
        .contains("expected full, free or a whole number");
  }

  @Test
  void encodeAsksTheQueryOfEachDegree() {
    List<String> scripts =
        Stream.of("full", "2", "free")
            .map(degree -> Invocation.piping(Samples.MP, "encode", "--degree", degree, "-").out())
            .toList();
    assertThat(scripts).doesNotHaveDuplicates().allMatch(script -> script.contains("(check-sat)"));
    assertThat(Invocation.piping(Samples.MP, "encode", "-").out()).isEqualTo(scripts.get(0));
  }

  @Test
  void onlyAFullHeapIsTheMemoryLimit() {
    assertThat(Failure.of("f", "", new OutOfMemoryError("Java heap space")).code())
        .isEqualTo(ExitCode.UNDECIDED);
    assertThat(Failure.of("f", "", new OutOfMemoryError("Metaspace")).code())
        .isEqualTo(ExitCode.FAULT);
  }

  @Test
  void aLongSingleRunShowsItsStageStatesAndTimeAndThenErasesThem() {
    CompletableFuture<Boolean> shown = new CompletableFuture<>();
    ByteArrayOutputStream err =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            if (toString(UTF_8).contains("states")) {
              shown.complete(true);
            }
          }
        };
    Terminal terminal =
        new Terminal(
            System.in,
            OutputStream.nullOutputStream(),
            err,
            new Terminal.Abilities(false, true, 0, 0));
    Input input = Input.of("-", new ByteArrayInputStream(Samples.MP.getBytes(UTF_8)));
    List<Attempt<Boolean>> attempts = new ArrayList<>();
    new SuiteRunner(terminal, List.of(input), 1)
        .run(
            ReadOptions.defaults(),
            CheckOptions.defaults().withTimeout(Duration.ofHours(1)),
            job -> {
              job.search()
                  .progress()
                  .accept(new Progress(Property.LIVENESS, "explicit", 1_234_567, 0));
              return shown.orTimeout(5, TimeUnit.MINUTES).join();
            },
            attempts::add);
    assertThat(attempts.get(0).result()).contains(true);
    assertThat(err.toString(UTF_8))
        .containsPattern("liveness: explicit, 1,234,567 states, \\d+ s of 3600")
        .endsWith("\r\033[K");
  }
}
