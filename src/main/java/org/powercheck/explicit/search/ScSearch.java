package org.powercheck.explicit.search;

import java.util.List;
import java.util.function.Function;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Query;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.monitor.MoveVariant;
import org.powercheck.explicit.sc.Blocks;
import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.sc.ScSteps;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.schedule.Execution;
import org.powercheck.explicit.schedule.Scheduler;
import org.powercheck.explicit.symmetry.Symmetry;

/** A search of plain SC runs. In a large one, threads may run in {@link Blocks}. */
public abstract class ScSearch extends StateSearch {
  private final List<Long> subsets;
  private final ScSteps.Sink steps = this::step;
  private final Blocks blocks;
  private int[] state = {};
  private int[] next = {};

  /** The state before whose expansion the search starts again. */
  private int restartAt = Integer.MAX_VALUE;

  /** The search has met a race since it last started, so it may have missed states. */
  private boolean isStale;

  /** Makes a search that runs each of some sets of threads. */
  ScSearch(
      Setup setup,
      Symmetry symmetry,
      Function<ScSystem, List<Long>> subsets,
      boolean mayUseBlocks) {
    super(setup, symmetry, false);
    this.subsets = subsets.apply(system);
    blocks = new Blocks(system);
    if (mayUseBlocks && setup.isLarge() && setup.uses(Reduction.PARTIAL_ORDER)) {
      system.runInBlocks();
    }
    startWith(this.subsets);
  }

  /** Looks at a state before it is expanded, and calls {@link #report} if it is what is sought. */
  abstract void examine(int state, int[] vector);

  @Override
  final boolean catchUp(Budget budget) {
    if (expanding >= restartAt || (isStale && frontier.isEmpty())) {
      isStale = false;
      restartAt = Integer.MAX_VALUE;
      startWith(subsets);
    }
    return true;
  }

  @Override
  final void expand(int[] vector, int monitor) {
    examine(expanding, vector);
    if (hasReported()) {
      return;
    }
    noteUnsupported(vector);
    if (system.runsInBlocks()
        && system.threadInBlock(vector) < 0
        && blocks.learnRaces(vector)
        && !isStale) {
      // Going on for a while finds further races, which saves starting again for each.
      isStale = true;
      restartAt = expanding + expanding / 2 + 64;
    }
    state = vector;
    ScSteps.forEach(system, vector, steps);
  }

  private void step(Move move, int result) {
    next = system.copy(state, next);
    system.step(next, move, result);
    space.add(next, 0, expanding, move, MoveVariant.of(move, result));
  }

  /** Reports a run that is SC's, and which Power can therefore always make. */
  final void reportRun(Execution run) {
    Query query = setup.query();
    report(
        new Finding.Violation(
            Scheduler.schedule(query.program(), query.model(), run, Budget.unlimited())
                .orElseThrow()));
  }

  /** Whether every state has been expanded, and no race has been met that could have hidden one. */
  public final boolean isWhole() {
    return frontier.isEmpty() && !isStale;
  }
}
