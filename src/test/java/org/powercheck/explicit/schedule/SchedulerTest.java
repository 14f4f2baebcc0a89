package org.powercheck.explicit.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Query;
import org.powercheck.explicit.ExplicitEngine;
import org.powercheck.explicit.Reduction;
import org.powercheck.power.Computation;
import org.powercheck.power.Model;
import org.powercheck.power.ReplayException;
import org.powercheck.power.Sketch;
import org.powercheck.power.Witness;
import org.powercheck.program.Program;

/** Running one program's violation under other barriers. */
class SchedulerTest {
  @ParameterizedTest
  @CsvSource({
    "Wx isync Wy | Ry isync Rx, Wx sync Wy | Ry isync Rx, true",
    "Wx isync Wy | Ry isync Rx, Wx lwsync Wy | Ry lwsync Rx, false",
    "Wx isync Ry | Wy isync Rx, Wx sync Ry | Wy lwsync Rx, true",
    "Wx isync Ry | Wy isync Rx, Wx sync Ry | Wy sync Rx, false",
    "Wx isync Wy | Wy isync Wx, Wx sync Wy | Wy isync Wx, true",
    "Wx isync Wy | Wy isync Wx, Wx eieio Wy | Wy eieio Wx, false",
    "Wx | Wy | Rx isync Ry | Ry isync Rx, Wx | Wy | Rx sync Ry | Ry lwsync Rx, true",
    "Wx | Wy | Rx isync Ry | Ry isync Rx, Wx | Wy | Rx sync Ry | Ry sync Rx, false"
  })
  void runsATraceExactlyIfPowerCan(String weak, String strong, boolean runs)
      throws ReplayException {
    Program first = Sketch.program(weak);
    Program second = Sketch.program(strong);
    Finding.Violation found =
        (Finding.Violation)
            new ExplicitEngine(Reduction.all(), 1 << 24)
                .start(new Query(first, Model.POWER, Goal.CYCLE))
                .run(Budget.unlimited())
                .finding();
    Witness witness = Witness.replay(first, Model.POWER, found.computation());
    Optional<Computation> again =
        Scheduler.schedule(second, Model.POWER, witness.trace(), Budget.unlimited());
    assertThat(again.isPresent()).isEqualTo(runs);
    if (runs) {
      assertThat(Witness.replay(second, Model.POWER, again.get()).trace().edges())
          .isEqualTo(witness.trace().edges());
    }
  }
}
