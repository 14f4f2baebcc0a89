package org.powercheck.explicit.relax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.check.portfolio.Answer;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Query;
import org.powercheck.explicit.ExplicitEngine;
import org.powercheck.explicit.Reduction;
import org.powercheck.power.Model;
import org.powercheck.program.Program;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

class CountedJoinsTest {
  private static final String END = "lwsync; done[me] = true;";
  private static final String JOINS = "while (!done[0]) {} while (!done[1]) {} isync;";

  private static Program harness(String end, String joins) throws SyntaxException {
    return Programs.parse(
        "harness",
        """
        shared bool data[2], done[2];
        shared int[0..1] index;
        thread worker(me in 0..1) { data[me] = true; END }
        thread joiner { JOINS assert(data[0] && data[1]); }
        """
            .replace("END", end)
            .replace("JOINS", joins));
  }

  private static Finding asIfLarge(Program program, Goal goal) {
    return new ExplicitEngine(Reduction.all(), 1 << 26, 0)
        .start(new Query(program, Model.POWER, goal))
        .run(Budget.unlimited())
        .finding();
  }

  @Test
  void aRowOfJoinsIsCounted() throws SyntaxException {
    Program program = harness(END, JOINS);
    assertThat(CountedJoins.of(program)).isPresent();
    assertThat(asIfLarge(program, Goal.FAILURE)).isEqualTo(new Finding.Proof());
    assertThat(asIfLarge(program, Goal.HANG)).isEqualTo(new Finding.Proof());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "done[me] = true;",
        "lwsync; done[me] = true; data[me] = false;",
        "done[me] = true; lwsync; done[me] = true;"
      })
  void aFlagMustBeSetOnceAndLastAfterABarrier(String end) throws SyntaxException {
    assertThat(CountedJoins.of(harness(end, JOINS))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if (index == 1) { while (!done[0]) {} } while (!done[1]) {} isync;",
        "while (!done[0]) {} index = 1; while (!done[1]) {} isync;",
        "while (!done[0]) {} bool last; do { last = done[1]; } while (!last); index = last;"
      })
  void theWaitsMustFollowEachOtherAndLeaveNothing(String joins) throws SyntaxException {
    assertThat(CountedJoins.of(harness(END, joins))).isEmpty();
  }

  @Test
  void aPointerToAFlagRulesOutTheProof() throws SyntaxException {
    Program program = harness("done[index] = true; " + END, JOINS);
    assertThat(CountedJoins.of(program)).isPresent();
    assertThat(asIfLarge(program, Goal.FAILURE)).isInstanceOf(Finding.Violation.class);
  }

  @Test
  void aWorkerThatMayNotEndStillHangsTheJoiner() throws SyntaxException {
    Program program = harness("while (data[1 - me]) {} " + END, JOINS);
    assertThat(CountedJoins.of(program)).isPresent();
    Query query = new Query(program, Model.POWER, Goal.HANG);
    EngineResult result = new EngineResult(asIfLarge(program, Goal.HANG), Map.of());
    assertThat(Answer.replayed("explicit", query, result).evidence()).isPresent();
  }
}
