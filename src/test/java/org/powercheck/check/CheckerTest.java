package org.powercheck.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.power.Computation;
import org.powercheck.power.Sketch;
import org.powercheck.program.Program;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

/** How the engines' answers become one verdict. */
class CheckerTest {
  private static final Program BROKEN = Sketch.program("Wx Wy | Ry Rx");
  private static final Program SOUND = Sketch.program("Wx lwsync Wy | Ry lwsync Rx");
  private static final CheckOptions DEFAULTS = CheckOptions.defaults();

  /** Passes a message, with a barrier or none on both sides, once a shared count has reached 12. */
  private static Program late(String barrier) throws SyntaxException {
    return Programs.parse(
        "late",
        """
        thread sender
        initial a
        transition a b read n 0
        transition b c check < n 12
        transition c a write + n 1 0
        transition b d check >= n 12
        transition d e write 1 1
        transition e f BARRIER
        transition f g write 1 2
        end
        thread receiver
        initial a
        transition a b read flag 2
        transition b c BARRIER
        transition c d read data 1
        end
        """
            .replace("BARRIER", barrier));
  }

  private static CheckResult check(Program program, CheckOptions options) {
    try (Checker checker = new Checker()) {
      return checker.check(program, options);
    }
  }

  private static CheckResult checkWhile(String engine, Finding claim, Program program) {
    EngineResult forged = new EngineResult(claim, Map.of("bound", 1L));
    try (Checker checker = new Checker((name, real) -> name.equals(engine) ? forged : real)) {
      return checker.check(program, DEFAULTS);
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void onlyTwoEnginesMakeACrossCheck(Engine engine) {
    CheckResult result = check(BROKEN, DEFAULTS.withEngine(engine));
    assertThat(result.verdict()).isEqualTo(Verdict.NOT_ROBUST);
    assertThat(result.witness()).isPresent();
    assertThat(result.crossChecked()).isEqualTo(engine == Engine.BOTH);
    assertThat(result.basis().contains("not cross-checked")).isEqualTo(engine != Engine.BOTH);
  }

  @ParameterizedTest
  @ValueSource(strings = {"smt", "explicit"})
  void aWrongProofIsADisagreement(String engine) {
    CheckResult result = checkWhile(engine, new Finding.Proof(), BROKEN);
    assertThat(result.verdict()).isEqualTo(Verdict.DISAGREEMENT);
    assertThat(result.crossChecked()).isFalse();
    assertThat(result.basis()).contains(engine + ": robust", ": not robust");
  }

  @ParameterizedTest
  @ValueSource(strings = {"smt", "explicit"})
  void aViolationThatFailsReplayIsNeverShown(String engine) {
    Computation foreign = check(BROKEN, DEFAULTS).witness().orElseThrow().computation();
    CheckResult result = checkWhile(engine, new Finding.Violation(foreign), SOUND);
    assertThat(result.verdict()).isEqualTo(Verdict.DISAGREEMENT);
    assertThat(result.witness()).isEmpty();
    assertThat(result.basis()).contains("fails replay");
  }

  @Test
  void missingAViolationWithinTheBoundIsADisagreement() {
    Finding missed = new Finding.Undecided(Limit.BOUND, 1, "no violation up to bound 1");
    assertThat(checkWhile("smt", missed, BROKEN).verdict()).isEqualTo(Verdict.DISAGREEMENT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"smt", "explicit"})
  void aVerdictStandsUncheckedIfTheOtherEngineRunsOutOfTime(String engine) {
    Finding late = new Finding.Undecided(Limit.TIME, "time limit reached");
    for (Program program : List.of(BROKEN, SOUND)) {
      CheckResult result = checkWhile(engine, late, program);
      assertThat(result.verdict())
          .isEqualTo(program == SOUND ? Verdict.ROBUST : Verdict.NOT_ROBUST);
      assertThat(result.crossChecked()).isFalse();
      assertThat(result.basis()).contains("not cross-checked", "time limit");
    }
  }

  @Test
  void aBoundedSearchIsNeverAProof() throws SyntaxException {
    Finding full = new Finding.Undecided(Limit.MEMORY, "memory limit reached");
    assertThat(checkWhile("explicit", full, late("noop")).verdict()).isEqualTo(Verdict.UNKNOWN);
    CheckResult bounded = check(late("noop"), DEFAULTS.withEngine(Engine.SMT).withBound(2));
    assertThat(bounded.verdict()).isEqualTo(Verdict.UNKNOWN);
    assertThat(bounded.basis()).isEqualTo("no violation up to bound 2");
  }

  @Test
  void aDeepViolationIsConfirmedAlongItsPaths() throws SyntaxException {
    CheckResult result = check(late("noop"), DEFAULTS);
    assertThat(result.engines()).hasSize(2).allMatch(run -> run.verdict() == Verdict.NOT_ROBUST);
    assertThat(result.crossChecked()).isTrue();
  }

  @Test
  void aProofForLoopsIsCheckedUpToABound() throws SyntaxException {
    CheckResult result = check(late("lwsync"), DEFAULTS.withBound(3));
    assertThat(result.verdict()).isEqualTo(Verdict.ROBUST);
    assertThat(result.crossChecked()).isTrue();
    assertThat(result.basis()).isEqualTo("proved by explicit; smt: no violation up to bound 3");
  }

  @Test
  void aWitnessHoldsOnlyWhatItsCycleNeeds() {
    Program padded = Sketch.program("Wx Wy Wa Wb | Ry Rx Rc Wd | We Rf");
    CheckResult result = check(padded, DEFAULTS.withEngine(Engine.SMT));
    assertThat(result.witness().orElseThrow().trace().size()).isEqualTo(4);
  }

  @Test
  void aCancelledCheckHasNoVerdict() {
    try (Checker checker = new Checker()) {
      CheckResult result = checker.check(SOUND, DEFAULTS, () -> true);
      assertThat(result.verdict()).isEqualTo(Verdict.UNKNOWN);
      assertThat(result.basis()).contains("cancelled");
    }
  }

  @Test
  void oneCheckerServesSeveralThreads() {
    try (Checker checker = new Checker()) {
      assertThat(
              IntStream.range(0, 40)
                  .parallel()
                  .mapToObj(i -> checker.check(i % 2 == 0 ? SOUND : BROKEN, DEFAULTS))
                  .filter(result -> result.crossChecked() && result.verdict() == Verdict.ROBUST))
          .hasSize(20);
    }
  }

  @Test
  void everyReductionCanBeSwitchedOffByName() {
    assertThat(check(SOUND, DEFAULTS.withDisabledReductions(Checker.reductions())).verdict())
        .isEqualTo(Verdict.ROBUST);
    assertThatThrownBy(() -> check(SOUND, DEFAULTS.withDisabledReductions(Set.of("magic"))))
        .hasMessageContaining("magic");
  }
}
