package org.powercheck.explicit;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Query;
import org.powercheck.engine.Search;
import org.powercheck.explicit.search.AttackSearch;

/** The complete search for a cycle, with the shortcuts that are tried on the way. */
final class RobustnessSearch implements Search {
  /** A search that has expanded so many states is large enough to try pairs of threads. */
  private static final int LARGE = 20_000;

  /** The states that the search of pairs may expand. */
  private static final int PAIR_STATES = 200_000;

  private final AttackSearch whole;
  private final boolean allSynced;
  private final Supplier<AttackSearch> newSearch;
  private boolean triesPairs;
  private @Nullable AttackSearch pairs;
  private long pairStates;

  RobustnessSearch(Query query, Set<Reduction> reductions, long memoryLimit) {
    newSearch = () -> new AttackSearch(query, reductions, memoryLimit);
    whole = newSearch.get();
    whole.startWithAllThreads();
    allSynced = reductions.contains(Reduction.ALL_SYNCED) && whole.isAllSynced();
    triesPairs =
        reductions.contains(Reduction.PAIRS_FIRST)
            && query.goal() == Goal.CYCLE
            && query.program().threads().size() > 2;
  }

  @Override
  public EngineResult run(Budget budget) {
    Finding finding =
        allSynced && !budget.isSpent()
            ? new Finding.Proof()
            : whole
                .runUpTo(LARGE, budget)
                .or(() -> violationOfAPair(budget))
                .orElseGet(() -> whole.run(budget));
    return new EngineResult(
        finding, Map.of("states", whole.states() + pairStates, "bytes", whole.bytes()));
  }

  /** Threads may stay still, so a violation of two is one of all. Finding none proves nothing. */
  private Optional<Finding> violationOfAPair(Budget budget) {
    if (!triesPairs) {
      return Optional.empty();
    }
    AttackSearch search = pairs;
    if (search == null) {
      search = newSearch.get();
      search.startWithPairs();
    }
    Optional<Finding> finding = search.runUpTo(PAIR_STATES, budget);
    pairStates = search.states();
    triesPairs = budget.isSpent();
    pairs = triesPairs ? search : null;
    return finding.filter(
        found ->
            triesPairs ? !(found instanceof Finding.Proof) : found instanceof Finding.Violation);
  }
}
