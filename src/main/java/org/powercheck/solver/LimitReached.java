package org.powercheck.solver;

import org.powercheck.engine.Budget;
import org.powercheck.engine.Limit;

/** Encoding or solving had to stop. */
public final class LimitReached extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Limit limit;

  /** Says which limit was reached, and in a phrase what exceeded it. */
  public LimitReached(Limit limit, String message) {
    super(message, null, false, false);
    this.limit = limit;
  }

  /** Throws if the budget is spent. */
  public static void checkBudget(Budget budget) {
    if (budget.isSpent()) {
      Limit limit = budget.reason();
      throw new LimitReached(limit, limit == Limit.TIME ? "the time ran out" : "cancelled");
    }
  }

  public Limit limit() {
    return limit;
  }
}
