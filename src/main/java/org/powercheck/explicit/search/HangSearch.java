package org.powercheck.explicit.search;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.engine.Limit;
import org.powercheck.explicit.monitor.MoveVariant;
import org.powercheck.explicit.sc.Interest;

/**
 * A search of SC runs for a state in which every thread has ended or is stuck, and one of them
 * waits. A thread is stuck if, run alone, it can go round for ever without changing memory.
 */
public final class HangSearch extends ScSearch {
  /**
   * Makes the search. It uses no blocks, since several threads may be stuck in the middle of one.
   */
  public HangSearch(Setup setup) {
    super(setup, setup.system(Interest.HANGS), system -> ThreadSubsets.everyone(), false);
  }

  @Override
  void examine(int state, int[] vector) {
    List<SoloRuns.Step> steps = new ArrayList<>();
    boolean waits = false;
    for (int thread = 0; thread < system.threads; thread++) {
      if (system.hasEnded(vector, thread)) {
        continue;
      }
      SoloRuns alone = new SoloRuns(system, vector, thread);
      if (!alone.isComplete()) {
        ruleOutProof(
            Limit.SIZE, "a thread takes over " + SoloRuns.MOST_POINTS + " steps without a store");
      }
      List<SoloRuns.Step> round = alone.toRound(false);
      if (round.isEmpty()) {
        return;
      }
      List<SoloRuns.Step> wait = alone.toRound(true);
      waits |= !wait.isEmpty();
      steps.addAll(wait.isEmpty() ? round : wait);
    }
    if (waits) {
      RunBuilder run = new RunBuilder(symmetry, space, state);
      for (SoloRuns.Step step : steps) {
        run.append(step.move(), MoveVariant.of(step.move(), step.result()));
      }
      reportRun(run.endEveryThread());
    }
  }
}
