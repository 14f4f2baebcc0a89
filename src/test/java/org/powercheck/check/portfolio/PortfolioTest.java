package org.powercheck.check.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.Checker;
import org.powercheck.check.Verdict;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Interceptor;
import org.powercheck.engine.Limit;
import org.powercheck.power.Sketch;
import org.powercheck.program.Program;

/** What becomes of a check in which an engine runs out of time. The clock moves only when told. */
class PortfolioTest {
  private static final Program BROKEN = Sketch.program("Wx Wy | Ry Rx");
  private static final Program SOUND = Sketch.program("Wx lwsync Wy | Ry lwsync Rx");
  private static final EngineResult LATE =
      new EngineResult(new Finding.Undecided(Limit.TIME, "time limit reached"), Map.of());

  private final AtomicLong now = new AtomicLong();
  private final AtomicLong explicitTurns = new AtomicLong();

  private CheckResult check(Program program, Interceptor interceptor) {
    CheckOptions options = CheckOptions.defaults();
    try (Solvers solvers = new Solvers()) {
      return new ProgramCheck(program, new Engines(options, solvers, interceptor))
          .run(Budget.of(options.timeout(), () -> false, now::get));
    }
  }

  /** Makes the explicit engine's first turn too short, and lets its second one finish. */
  private Interceptor slowStart(EngineResult smt) {
    try (Checker checker = new Checker()) {
      Finding violation =
          new Finding.Violation(
              checker.check(BROKEN, CheckOptions.defaults()).witness().orElseThrow().computation());
      return (engine, real) ->
          engine.equals("smt")
              ? smt
              : explicitTurns.incrementAndGet() == 1 ? LATE : new EngineResult(violation, Map.of());
    }
  }

  @Test
  void aBoundThatWasFinishedBeforeTheTimeRanOutStillContradictsAViolation() {
    Finding missed = new Finding.Undecided(Limit.TIME, 1, "none up to bound 1, then out of time");
    CheckResult result = check(BROKEN, slowStart(new EngineResult(missed, Map.of())));
    assertThat(result.verdict()).isEqualTo(Verdict.DISAGREEMENT);
  }

  @Test
  void aHuntThatFinishedNoBoundContradictsNothing() {
    CheckResult result = check(BROKEN, slowStart(LATE));
    assertThat(result.verdict()).isEqualTo(Verdict.NOT_ROBUST);
    assertThat(result.crossChecked()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theEnginesStillCheckEachOtherAfterASlowStart(boolean robust) {
    CheckResult result =
        check(
            robust ? SOUND : BROKEN,
            (engine, real) ->
                engine.equals("explicit") && explicitTurns.incrementAndGet() == 1 ? LATE : real);
    assertThat(result.verdict()).isEqualTo(robust ? Verdict.ROBUST : Verdict.NOT_ROBUST);
    assertThat(result.crossChecked()).isTrue();
  }

  @Test
  void aProofThatLeavesNoTimeIsNotCrossChecked() {
    CheckResult result =
        check(
            SOUND,
            (engine, real) -> {
              now.addAndGet(Duration.ofMinutes(1).toNanos());
              return real;
            });
    assertThat(result.verdict()).isEqualTo(Verdict.ROBUST);
    assertThat(result.crossChecked()).isFalse();
    assertThat(result.engines().get(0).limit()).contains(Limit.TIME);
  }

  @Test
  void whenNeitherFinishesThereIsNoVerdict() {
    CheckResult result =
        check(
            SOUND,
            (engine, real) -> {
              now.addAndGet(Duration.ofSeconds(25).toNanos());
              return LATE;
            });
    assertThat(result.verdict()).isEqualTo(Verdict.UNKNOWN);
    assertThat(result.engines())
        .hasSize(2)
        .allMatch(report -> report.limit().equals(Optional.of(Limit.TIME)));
  }

  @Test
  void aFaultInTheHuntingThreadReachesTheCaller() {
    Interceptor faulty =
        (engine, real) -> {
          if (engine.equals("smt")) {
            throw new IllegalStateException("planted");
          }
          return LATE;
        };
    assertThatThrownBy(() -> check(SOUND, faulty)).hasMessage("planted");
  }
}
