package org.powercheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.powercheck.check.CheckOptions;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.run.Attempt;
import org.powercheck.cli.run.ProgramTask;
import org.powercheck.cli.run.SuiteRunner;
import org.powercheck.cli.suite.Input;
import org.powercheck.syntax.ReadOptions;

class SuiteRunnerTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private <T> List<Attempt<T>> run(int programs, ProgramTask<T> task) {
    List<Input> inputs =
        IntStream.range(0, programs)
            .mapToObj(number -> Samples.MP.replace("PPC MP", "PPC " + number).getBytes(UTF_8))
            .map(text -> Input.of("-", new ByteArrayInputStream(text)))
            .toList();
    Terminal terminal =
        new Terminal(System.in, OutputStream.nullOutputStream(), err, Terminal.Abilities.NONE);
    List<Attempt<T>> outcomes = new ArrayList<>();
    new SuiteRunner(terminal, inputs, 2)
        .run(
            ReadOptions.defaults(),
            CheckOptions.defaults().withTimeout(Duration.ofHours(1)),
            task,
            outcomes::add);
    return outcomes;
  }

  @Test
  void workRunsAheadOfASlowProgramButOnlySoFarAndTheOrderIsKept() {
    int programs = SuiteRunner.LOOKAHEAD + 10;
    CompletableFuture<Integer> windowFull = new CompletableFuture<>();
    AtomicInteger started = new AtomicInteger();
    List<Attempt<Integer>> outcomes =
        run(
            programs,
            job -> {
              if (started.incrementAndGet() == SuiteRunner.LOOKAHEAD) {
                windowFull.complete(0);
              }
              if (job.program().name().equals("0")) {
                windowFull.orTimeout(5, TimeUnit.MINUTES).join();
              }
              return started.get();
            });
    assertThat(outcomes.get(0)).isEqualTo(new Attempt.Done<>("-", "0", SuiteRunner.LOOKAHEAD));
    assertThat(outcomes.stream().map(outcome -> Integer.valueOf(outcome.name())).toList())
        .hasSize(programs)
        .isSorted();
  }

  @Test
  void errorsOfTheJavaRuntimeCostOnlyTheirOwnProgram() {
    List<Attempt<String>> outcomes =
        run(
            4,
            job ->
                switch (job.program().name()) {
                  case "0" -> throw new OutOfMemoryError();
                  case "1" -> throw new StackOverflowError();
                  case "2" -> throw new IllegalStateException("a bug");
                  default -> "fine";
                });
    assertThat(outcomes.subList(0, 3))
        .map(outcome -> ((Attempt.Failed<String>) outcome).failure().code())
        .containsExactly(ExitCode.UNDECIDED, ExitCode.FAULT, ExitCode.FAULT);
    assertThat(outcomes.get(3)).isEqualTo(new Attempt.Done<>("-", "3", "fine"));
    assertThat(err.toString(UTF_8)).hasLineCount(3).contains("memory limit", "internal error");
  }
}
