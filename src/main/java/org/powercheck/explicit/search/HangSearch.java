package org.powercheck.explicit.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.monitor.MoveVariant;
import org.powercheck.explicit.sc.Interest;

/**
 * A search of SC runs for a state in which every thread has ended or is stuck, and one of them
 * waits. A thread is stuck if, run alone, it can go round for ever without changing memory.
 */
public final class HangSearch extends BreadthFirstSearch {
  /** Makes the search. */
  public HangSearch(Query query, Set<Reduction> reductions, long memoryLimit) {
    super(query, Interest.HANGS, reductions, memoryLimit);
    startWith(ThreadSubsets.everyone());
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
      RunBuilder run = new RunBuilder(system, space, state);
      for (SoloRuns.Step step : steps) {
        run.append(step.move(), MoveVariant.of(step.move(), step.result()), step.result());
      }
      reportRun(run.endEveryThread());
    }
  }
}
