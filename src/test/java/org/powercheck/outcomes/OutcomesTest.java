package org.powercheck.outcomes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.Solver;
import org.powercheck.engine.Limit;
import org.powercheck.power.Computation;
import org.powercheck.power.Model;
import org.powercheck.program.Program;
import org.powercheck.smt.Shorthand;
import org.powercheck.smt.search.FinalRun;
import org.powercheck.syntax.Programs;

class OutcomesTest {
  private static final Outcomes OUTCOMES = new Outcomes();
  private static final CheckOptions OPTIONS = CheckOptions.defaults().withBound(2);
  private static final String SB = "Wx Ry | Wy Rx";

  @AfterAll
  static void closeSolvers() {
    OUTCOMES.close();
  }

  private static OutcomeResult conditionOnly(Program program) {
    return OUTCOMES.find(program, OPTIONS, Outcomes.Detail.CONDITION_ONLY, () -> false);
  }

  private static List<List<Long>> values(OutcomeResult result) {
    return result.states().stream().map(State::values).toList();
  }

  @Test
  void listsStatesAndMarksThoseBeyondSc() {
    Program program = Shorthand.of(SB, "exists (0:r1=0 /\\ 1:r1=0)");
    for (Solver solver : Solver.values()) {
      assertThat(OUTCOMES.find(program, OPTIONS.withSolver(solver)).states())
          .containsExactly(
              new State(List.of(0L, 0L), true, State.UnderSc.IMPOSSIBLE),
              new State(List.of(0L, 1L), false, State.UnderSc.POSSIBLE),
              new State(List.of(2L, 0L), false, State.UnderSc.POSSIBLE),
              new State(List.of(2L, 1L), false, State.UnderSc.POSSIBLE));
    }
  }

  @Test
  void aViolationThatTheStateDoesNotShowIsBenign() {
    OutcomeResult result = OUTCOMES.find(Shorthand.of(SB, "exists (0:r1=0)"), OPTIONS);
    assertThat(result.states()).hasSize(2).allMatch(it -> it.underSc() == State.UnderSc.POSSIBLE);
  }

  @ParameterizedTest
  @CsvSource({
    "exists (0:r1=0 /\\ 1:r1=0), SOMETIMES, true, 4",
    "~exists (0:r1=0 /\\ 1:r1=0), SOMETIMES, false, 4",
    "~exists (0:r1=1), NEVER, true, 2",
    "forall (0:r1=0 \\/ 0:r1=2), ALWAYS, true, 2",
    "forall (not (0:r1=1:r1)), SOMETIMES, false, 4",
    "forall (x=1 /\\ z=0), ALWAYS, true, 1",
    "locations [1:r1; y;] exists (0:r1=0), SOMETIMES, true, 4",
    "filter (1:r1=0 /\\ 0:r1=2) exists (0:r1=2), ALWAYS, true, 1",
    "filter (x=0) forall (y=0), NEVER, true, 0"
  })
  void evaluatesQuestions(String question, Observation expected, boolean validated, int states) {
    Program program = Shorthand.of(SB, question);
    OutcomeResult listed = OUTCOMES.find(program, OPTIONS);
    assertThat(listed.states()).hasSize(states);
    for (OutcomeResult result : List.of(listed, conditionOnly(program))) {
      assertThat(result.observation()).contains(expected);
      assertThat(result.isValidated()).isEqualTo(validated);
      assertThat(result.coverage()).isEqualTo(Coverage.EXACT);
      assertThat(result.witness().isPresent()).isEqualTo(expected != Observation.NEVER);
    }
  }

  @Test
  void theWitnessOfAFailedForallIsACounterexample() {
    Program program = Shorthand.of(SB, "forall (0:r1=2 \\/ 1:r1=1)");
    assertThat(conditionOnly(program).witness().orElseThrow().trace().cycle()).isPresent();
  }

  @Test
  void memoryHoldsTheCoherenceLastStore() {
    String question = "exists (x=1 /\\ y=2)";
    assertThat(values(OUTCOMES.find(Shorthand.of("Wx Wy | Wy Wx", question), OPTIONS))).hasSize(4);
    assertThat(
            values(OUTCOMES.find(Shorthand.of("Wx lwsync Wy | Wy lwsync Wx", question), OPTIONS)))
        .containsExactly(List.of(1L, 1L), List.of(2L, 1L), List.of(2L, 2L));
  }

  @Test
  void noValueComesFromThinAir() {
    Program program = Shorthand.parse("shared int x, y; thread a { y = x; } thread b { x = y; }");
    assertThat(values(OUTCOMES.find(program, OPTIONS))).containsExactly(List.of(0L, 0L));
  }

  @Test
  void robustClassicsHaveOnlyScStates() throws Exception {
    Path classic = Path.of("litmus/classic");
    List<String> robust =
        Files.readAllLines(classic.resolve("expected.tsv")).stream()
            .map(row -> row.split("\t", -1))
            .filter(cells -> cells[1].equals("robust"))
            .map(cells -> cells[0])
            .toList();
    assertThat(robust).isNotEmpty();
    for (String file : robust) {
      OutcomeResult result = OUTCOMES.find(Programs.read(classic.resolve(file)), OPTIONS);
      assertThat(result.coverage()).as(file).isEqualTo(Coverage.EXACT);
      assertThat(result.states())
          .as(file)
          .isNotEmpty()
          .allMatch(state -> state.underSc() == State.UnderSc.POSSIBLE);
    }
  }

  @Test
  void aWaitIsExact() throws Exception {
    OutcomeResult result =
        OUTCOMES.find(Programs.read(Path.of("litmus/classic/MP+lwsync+spin.litmus")), OPTIONS);
    assertThat(result.coverage()).isEqualTo(Coverage.EXACT);
    assertThat(result.observation()).contains(Observation.SOMETIMES);
    assertThat(result.limits()).isEmpty();
  }

  @Test
  void withNoBoundSetALoopThatEndsLaterIsExact() {
    Program program =
        Shorthand.parse(
            "shared int x, y, n; thread a { x = 1; y = 1; } thread b { int r = y; int s = x;"
                + " int i = 0; do { i++; n = i; } while (i < 5 + r - s); }");
    assertThat(OUTCOMES.find(program, OPTIONS).coverage()).isEqualTo(Coverage.UP_TO_BOUND);
    OutcomeResult result =
        OUTCOMES.find(program, CheckOptions.defaults().withTimeout(Duration.ofDays(1)));
    assertThat(result.coverage()).isEqualTo(Coverage.EXACT);
    assertThat(values(result))
        .containsExactly(List.of(4L, 1L, 1L), List.of(5L, 1L, 1L), List.of(6L, 1L, 1L));
  }

  @Test
  void aLoopThatStoresLimitsTheListUnlessBothAnswersAreFound() {
    Program program = Shorthand.parse(Shorthand.BUSY_WAIT);
    OutcomeResult listed = OUTCOMES.find(program, OPTIONS);
    assertThat(listed.coverage()).isEqualTo(Coverage.UP_TO_BOUND);
    assertThat(listed.basis()).isEqualTo("up to bound 2");
    assertThat(listed.limits()).containsExactly(Limit.BOUND);

    assertThat(conditionOnly(program).coverage()).isEqualTo(Coverage.EXACT);
  }

  @Test
  void aRobustProgramIsExactBeyondTheBound() {
    Program program =
        Shorthand.parse(
            """
            PPC count
            { 0:r2=x; }
             P0 ;
             L: ;
             addi r1,r1,1 ;
             stw r1,0(r2) ;
             cmpwi r1,7 ;
             bne L ;
            exists (x=7)
            """);
    OutcomeResult result = OUTCOMES.find(program, OPTIONS);
    assertThat(result.coverage()).isEqualTo(Coverage.EXACT);
    assertThat(values(result)).containsExactly(List.of(7L));
    assertThat(result.witness()).isPresent();
  }

  @Test
  void aCancelledSearchObservesNothing() {
    Program program = Shorthand.of(SB, "exists (0:r1=0)");
    OutcomeResult result = OUTCOMES.find(program, OPTIONS, Outcomes.Detail.STATES, () -> true);
    assertThat(result.coverage()).isEqualTo(Coverage.PARTIAL);
    assertThat(result.observation()).isEmpty();
  }

  @Test
  void aRunMustEndInTheStateThatTheEngineClaims() {
    Program program = Shorthand.of(SB, "exists (0:r1=0)");
    Computation run = conditionOnly(program).witness().orElseThrow().computation();
    FoundStates findings = new FoundStates(program, Model.POWER);
    FinalRun wrong = new FinalRun(Map.of(program.question().shown().get(0), 2L), run);
    FinalRun unfinished = new FinalRun(Map.of(), new Computation(List.of(List.of())));
    assertThatThrownBy(() -> findings.accept(wrong)).hasMessageContaining("does not end");
    assertThatThrownBy(() -> findings.accept(unfinished)).hasMessageContaining("does not end");
  }
}
