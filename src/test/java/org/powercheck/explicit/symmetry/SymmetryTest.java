package org.powercheck.explicit.symmetry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.check.portfolio.Answer;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Query;
import org.powercheck.explicit.ExplicitEngine;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.sc.Interest;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.power.Model;
import org.powercheck.program.Program;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

class SymmetryTest {
  /** Each worker publishes its node, and reads that of the worker before it. */
  private static final String CHAIN =
      """
      shared int[0..3] tail = 3;
      shared bool filled[4] = {false, false, false, true};
      thread worker(me in 0..2) {
        filled[me] = true;
        int before = xchg(tail, me, ORDER);
        assert(filled[before]);
      }
      """;

  private static Program program(String text) throws SyntaxException {
    return Programs.parse("test", text);
  }

  private static List<String> classesOf(String text) throws SyntaxException {
    Program program = program(text);
    return Symmetry.ofLookalikes(
            () -> new ScSystem(program, Interest.ASSERTIONS, Reduction.all(), 0))
        .classes()
        .stream()
        .map(Arrays::toString)
        .toList();
  }

  private static EngineResult asIfLarge(Query query, Reduction... without) {
    Set<Reduction> reductions = Reduction.all();
    reductions.removeAll(List.of(without));
    return new ExplicitEngine(reductions, 1 << 26, 0).start(query).run(Budget.unlimited());
  }

  @Test
  void threadsAreAlikeThroughTheirIndicesAndStoredNumbers() throws SyntaxException {
    assertThat(classesOf(CHAIN.replace("ORDER", "acq_rel"))).containsExactly("[0, 1, 2]");
  }

  @Test
  void aThreadThatStoresTheInitialValueIsStillLikeTheOthers() throws SyntaxException {
    assertThat(
            classesOf(
                """
                shared int owner;
                thread worker(me in 0..2) { owner = me; assert(owner == me); }
                """))
        .containsExactly("[0, 1, 2]");
  }

  @Test
  void aThreadThatAnotherTreatsSpeciallyStandsAlone() throws SyntaxException {
    assertThat(
            classesOf(
                """
                shared int owner = 9;
                shared bool seen;
                thread worker(me in 0..2) { owner = me; }
                thread watcher { if (owner == 0) seen = true; }
                """))
        .containsExactly("[1, 2]");
  }

  @ParameterizedTest
  @CsvSource({
    "'lwsync', 'lwsync', 'r5,r5', 2, 1",
    "'lwsync', 'isync', 'r5,r5', 2, 0",
    "'lwsync', 'lwsync', 'r4,r4', 2, 0",
    "'lwsync', 'lwsync', 'r5,r5', 3, 0"
  })
  void barriersDependenciesAndValuesMustMatch(
      String barrier, String other, String operands, int value, int classes)
      throws SyntaxException {
    String text =
        """
        PPC pair
        { 0:r2=x; 0:r3=y; 0:r4=1; 0:r7=1; 1:r2=y; 1:r3=x; 1:r4=2; 1:r7=%d; }
         P0            | P1            ;
         stw r4,0(r2)  | stw r4,0(r2)  ;
         %s            | %s            ;
         lwz r5,0(r3)  | lwz r5,0(r3)  ;
         xor r6,r5,r5  | xor r6,%s     ;
         stwx r7,r6,r2 | stwx r7,r6,r2 ;
         cmpwi r5,0    | cmpwi r5,0    ;
         beq L0        | beq L1        ;
         sync          | sync          ;
         L0:           | L1:           ;
        """
            .formatted(value, barrier, other, operands);
    assertThat(classesOf(text)).hasSize(classes);
  }

  /** The second thread's branch leads to the same state as the first's, but passes no barrier. */
  @Test
  void threadsMustTakeTheSameBranches() throws SyntaxException {
    String text =
        """
        PPC branches
        { 0:r2=x; 0:r3=y; 0:r4=1; 1:r2=y; 1:r3=x; 1:r4=%d; }
         P0           | P1           ;
         stw r4,0(r2) | stw r4,0(r2) ;
         cmpwi r4,2   | cmpwi r4,2   ;
         beq L0       | beq L1       ;
         sync         | sync         ;
         L0:          | L1:          ;
         lwz r5,0(r3) | lwz r5,0(r3) ;
        """;
    assertThat(classesOf(text.formatted(3))).hasSize(1);
    assertThat(classesOf(text.formatted(2))).isEmpty();
  }

  @Test
  void lookalikesSaveStates() throws SyntaxException {
    Query query = new Query(program(CHAIN.replace("ORDER", "acq_rel")), Model.POWER, Goal.CYCLE);
    EngineResult with = asIfLarge(query);
    EngineResult without = asIfLarge(query, Reduction.LOOKALIKES);
    assertThat(List.of(with.finding(), without.finding())).containsOnly(new Finding.Proof());
    assertThat(2 * with.figures().get("states")).isLessThan(without.figures().get("states"));
  }

  @Test
  void aViolationAmongImagesIsARunOfTheProgram() throws SyntaxException {
    Query query = new Query(program(CHAIN.replace("ORDER", "relaxed")), Model.POWER, Goal.CYCLE);
    EngineResult result = asIfLarge(query, Reduction.PAIRS_FIRST);
    assertThat(Answer.replayed("explicit", query, result).evidence()).isPresent();
  }

  /** Whichever worker is the odd one, a search that kept the symmetry would sometimes miss it. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aDifferenceThatNoSampleRunMeetsStillCounts(int odd) throws SyntaxException {
    String late =
        """
        shared int[0..1000] clock;
        shared int[0..2] winner = 2;
        thread worker(me in 0..1) {
          if (cas(winner, 2, me)) {
            while (clock < 1000) clock = clock + 1;
            assert(winner != ODD);
          }
        }
        """
            .replace("ODD", String.valueOf(odd));
    assertThat(classesOf(late)).containsExactly("[0, 1]");
    Query query = new Query(program(late), Model.POWER, Goal.FAILURE);
    assertThat(Answer.replayed("explicit", query, asIfLarge(query)).evidence()).isPresent();
  }
}
