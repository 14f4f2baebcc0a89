package org.powercheck;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.Checker;
import org.powercheck.check.Verdict;
import org.powercheck.fence.FenceOptions;
import org.powercheck.fence.FenceResult;
import org.powercheck.fence.Fencer;
import org.powercheck.outcomes.Coverage;
import org.powercheck.outcomes.OutcomeResult;
import org.powercheck.outcomes.Outcomes;
import org.powercheck.program.Program;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

/** A cancel supplier that is true only once, at any poll, gives the right answer or none. */
class CancellationTest {
  private static final CheckOptions OPTIONS =
      CheckOptions.defaults().withTimeout(Duration.ofDays(1));
  private static final Path MP = Path.of("litmus/classic/MP.litmus");

  private interface Work<T> {
    T run(BooleanSupplier cancelled) throws SyntaxException;
  }

  /** Cancels ever later. The last result is of a run that ended before it could be cancelled. */
  private static <T> List<T> cancelledAtEachStage(Work<T> work) throws SyntaxException {
    List<T> results = new ArrayList<>();
    for (long poll = 1; ; poll += 1 + poll / 16) {
      AtomicLong left = new AtomicLong(poll);
      results.add(work.run(() -> left.decrementAndGet() == 0));
      if (left.get() > 0) {
        return results;
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"MP.litmus, NOT_ROBUST", "MP+lwsync+addr.litmus, ROBUST"})
  void checker(String file, Verdict right) throws Exception {
    Program program = Programs.read(MP.resolveSibling(file));
    try (Checker checker = new Checker()) {
      assertThat(cancelledAtEachStage(once -> checker.check(program, OPTIONS, once).verdict()))
          .startsWith(Verdict.UNKNOWN)
          .endsWith(right)
          .containsOnly(Verdict.UNKNOWN, right);
    }
  }

  @Test
  void outcomes() throws Exception {
    Program program = Programs.read(MP);
    try (Outcomes outcomes = new Outcomes()) {
      List<OutcomeResult> results =
          cancelledAtEachStage(
              once -> outcomes.find(program, OPTIONS, Outcomes.Detail.STATES, once));
      assertThat(results)
          .extracting(OutcomeResult::coverage)
          .startsWith(Coverage.PARTIAL)
          .endsWith(Coverage.EXACT)
          .containsOnly(Coverage.PARTIAL, Coverage.EXACT);
      assertThat(results)
          .filteredOn(result -> result.coverage() == Coverage.EXACT)
          .allSatisfy(result -> assertThat(result.states()).hasSize(4));
    }
  }

  @Test
  void fencer() throws Exception {
    String text = Files.readString(MP);
    FenceOptions options = FenceOptions.defaults().withSearch(OPTIONS);
    try (Checker checker = new Checker()) {
      List<FenceResult> results =
          cancelledAtEachStage(once -> new Fencer(checker).repair(text, options, once));
      assertThat(results.get(0)).isInstanceOf(FenceResult.Undecided.class);
      assertThat(results.get(results.size() - 1)).isInstanceOf(FenceResult.Repaired.class);
      assertThat(results).noneMatch(FenceResult.Impossible.class::isInstance);
      for (FenceResult result : results) {
        if (result instanceof FenceResult.Repaired repaired) {
          assertThat(checker.check(Programs.parse("MP", repaired.text()), OPTIONS).verdict())
              .isEqualTo(Verdict.ROBUST);
        }
      }
    }
  }
}
