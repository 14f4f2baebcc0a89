package org.powercheck.explicit.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.monitor.Attack;
import org.powercheck.explicit.monitor.CycleTest;
import org.powercheck.explicit.monitor.Monitor;
import org.powercheck.explicit.monitor.MonitoredSteps;
import org.powercheck.explicit.monitor.MoveVariant;
import org.powercheck.explicit.sc.Interest;
import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.sc.ThreadCode;
import org.powercheck.explicit.schedule.Execution;
import org.powercheck.explicit.schedule.Scheduler;
import org.powercheck.power.Computation;

/** A search of monitored SC runs, for one that x turns into a violation of robustness. */
public final class AttackSearch extends BreadthFirstSearch {
  private final Set<Reduction> reductions;
  private final MonitoredSteps steps;
  private final CycleTest test;

  /** Traces that the monitor has let through, for which a computation has yet to be sought. */
  private final Deque<Execution> candidates = new ArrayDeque<>();

  private int unscheduled;

  /**
   * Makes a search that has no first state yet. If the reductions include {@link
   * Reduction#IDLE_ROUNDS}, a proof is one of robustness but for idle rounds.
   */
  public AttackSearch(Query query, Set<Reduction> reductions, long memoryLimit) {
    super(
        query,
        query.goal() == Goal.FAILURE ? Interest.ASSERTIONS : Interest.ACCESSES,
        reductions,
        memoryLimit);
    this.reductions = reductions;
    Monitor working = new Monitor(system, monitors, query.model());
    test = new CycleTest(system, monitors, working);
    steps = new MonitoredSteps(system, monitors, working, reductions, this::arrive);
  }

  /** Starts a search that is complete. */
  public void startWithAllThreads() {
    // In a shortest violation each read-only thread lies on the cycle, between two that write.
    int writers = 0;
    for (ThreadCode thread : system.code) {
      writers += thread.isReadOnly() ? 0 : 1;
    }
    startWith(
        reductions.contains(Reduction.READERS)
            ? ThreadSubsets.withReaders(system.code, Math.max(1, writers))
            : ThreadSubsets.everyone());
  }

  /** Starts a search in which only two threads run at a time. Finding nothing proves nothing. */
  public void startWithPairs() {
    startWith(ThreadSubsets.pairs(system.threads));
  }

  /** Each state has been tested as it was found. */
  @Override
  void examine(int state, int[] vector) {}

  @Override
  void expand(int[] vector, int monitor) {
    steps.expand(vector, monitor);
  }

  private void arrive(int[] vector, int monitor, Move move, MoveVariant variant) {
    int state = add(vector, monitor, move, variant);
    if (state == StateSpace.NONE || Attack.phase(vector) == Attack.Phase.NONE) {
      return;
    }
    Move x = test.find(vector, space.monitor(state));
    if (x != null && query.goal() == Goal.CYCLE) {
      candidates.add(new RunBuilder(system, space, state).endWithX(x));
    } else if (x != null) {
      String but = system.skipsIdleRounds ? ", even without idle rounds" : "";
      report(
          new Finding.Undecided(
              Limit.METHOD, "no failure under SC, but no proof of robustness" + but));
    }
  }

  @Override
  boolean catchUp(Budget budget) {
    while (!candidates.isEmpty()) {
      Optional<Computation> computation =
          Scheduler.schedule(query.program(), query.model(), candidates.element(), budget);
      if (computation.isPresent()) {
        report(new Finding.Violation(computation.get()));
        candidates.clear();
      } else if (budget.isSpent()) {
        return false;
      } else {
        candidates.remove();
        unscheduled++;
        ruleOutProof(
            Limit.METHOD,
            "the search met " + unscheduled + " cyclic traces that it could not run or rule out");
      }
    }
    return true;
  }

  /**
   * Whether syncs alone make the program robust, with nothing left that a run could be refused for.
   */
  public boolean isAllSynced() {
    return system.code.stream().allMatch(thread -> thread.isAllSynced() && !thread.mayOverlap())
        && !system.hasUnsupported
        && !system.cells.anyClash();
  }
}
