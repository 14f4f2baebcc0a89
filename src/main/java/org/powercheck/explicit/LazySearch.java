package org.powercheck.explicit;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Search;

/**
 * Builds a search in its first turn, and frees its tables once it has an answer, which later turns
 * get again. A full heap is such an answer.
 */
final class LazySearch implements Search {
  private final Supplier<Search> builder;
  private @Nullable Search search;
  private @Nullable EngineResult answer;

  LazySearch(Supplier<Search> builder) {
    this.builder = builder;
  }

  @Override
  public EngineResult run(Budget budget) {
    if (answer != null) {
      return answer;
    }
    EngineResult result;
    try {
      result = turn(budget);
    } catch (OutOfMemoryError exhausted) {
      search = null;
      result = stopped(Limit.MEMORY, "memory limit reached: the Java heap is full");
    }
    if (!(result.finding() instanceof Finding.Undecided open && open.limit() == Limit.TIME)) {
      search = null;
      answer = result;
    }
    return result;
  }

  private EngineResult turn(Budget budget) {
    if (search == null) {
      if (budget.isSpent()) {
        Limit limit = budget.reason();
        return stopped(
            limit, (limit == Limit.TIME ? "time limit reached" : "cancelled") + " after 0 states");
      }
      search = builder.get();
    }
    return search.run(budget);
  }

  private static EngineResult stopped(Limit limit, String message) {
    return new EngineResult(
        new Finding.Undecided(limit, message), Map.of("states", 0L, "bytes", 0L));
  }
}
