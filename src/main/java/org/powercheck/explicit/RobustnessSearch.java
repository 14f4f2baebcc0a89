package org.powercheck.explicit;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Search;
import org.powercheck.explicit.search.AttackSearch;
import org.powercheck.explicit.search.ScGraph;
import org.powercheck.explicit.search.Setup;

/**
 * The complete search for a cycle. One search of all runs and attacks settles a small program. For
 * a large one the SC graph is built, and the attacks on each cell and thread are then searched
 * apart. Since the graph may be endless, the first search keeps getting turns until it is whole.
 */
final class RobustnessSearch implements Search {
  /** The states that the search of pairs may expand. */
  private static final int PAIR_STATES = 200_000;

  /**
   * The graph's turns are so many times as long as the first search's, and no shorter than this.
   */
  private static final int GRAPH_SHARE = 16;

  private static final int LEAST_GRAPH_TURN = 4096;

  private final Setup setup;
  private final boolean allSynced;
  private @Nullable AttackSearch everything;
  private @Nullable ScGraph graph;
  private @Nullable AttackSearch pairs;
  private @Nullable ParallelAttacks attacks;
  private boolean triesPairs;
  private boolean splits;
  private long quota;

  /** Returns the search. */
  static Search of(Setup setup) {
    return new Fallback(setup, Optional.empty(), RobustnessSearch::new);
  }

  private RobustnessSearch(Setup setup) {
    this.setup = setup;
    everything = AttackSearch.ofEverything(setup);
    allSynced = setup.uses(Reduction.ALL_SYNCED) && everything.isAllSynced();
    triesPairs =
        setup.uses(Reduction.PAIRS_FIRST)
            && setup.query().goal() == Goal.CYCLE
            && setup.query().program().threads().size() > 2;
    splits = setup.uses(Reduction.SPLIT_ATTACKS);
    quota = setup.large();
  }

  @Override
  public EngineResult run(Budget budget) {
    return setup
        .ledger()
        .result(allSynced && !budget.isSpent() ? new Finding.Proof() : search(budget));
  }

  private Finding search(Budget budget) {
    while (everything != null) {
      Optional<Finding> finding =
          everything
              .runUpTo(quota, budget)
              .or(() -> growGraph(budget))
              .or(() -> violationOfAPair(budget));
      if (finding.isPresent()) {
        return finding.get();
      }
      quota = 2 * quota + 1;
    }
    return Objects.requireNonNull(attacks).run(budget);
  }

  /** Returns a finding only if the budget is spent. */
  private Optional<Finding> growGraph(Budget budget) {
    if (!splits) {
      return Optional.empty();
    }
    ScGraph growing = graph != null ? graph : new ScGraph(setup);
    graph = growing;
    Optional<Finding> finding =
        growing.runUpTo(Math.max(LEAST_GRAPH_TURN, GRAPH_SHARE * quota), budget);
    if (finding.isEmpty() || isPause(finding.get())) {
      return finding;
    }
    if (growing.isWhole()) {
      Objects.requireNonNull(everything).release();
      everything = null;
      triesPairs = false;
      attacks =
          new ParallelAttacks(growing.attacks(), finding.get(), setup.query().goal() == Goal.CYCLE);
    } else {
      // The memory is better spent on the search that can still find a violation.
      growing.release();
      graph = null;
      splits = false;
    }
    return Optional.empty();
  }

  /** Threads may stay still, so a violation of two is one of all. Finding none proves nothing. */
  private Optional<Finding> violationOfAPair(Budget budget) {
    if (!triesPairs) {
      return Optional.empty();
    }
    AttackSearch search = pairs != null ? pairs : AttackSearch.ofPairs(setup);
    pairs = search;
    Optional<Finding> finding = search.runUpTo(PAIR_STATES, budget);
    if (finding.isPresent() && isPause(finding.get())) {
      return finding;
    }
    search.release();
    pairs = null;
    triesPairs = false;
    return finding.filter(found -> found instanceof Finding.Violation);
  }

  private static boolean isPause(Finding finding) {
    return finding instanceof Finding.Undecided open
        && (open.limit() == Limit.TIME || open.limit() == Limit.CANCELLED);
  }
}
