package org.powercheck.automaton;

import org.powercheck.engine.Budget;
import org.powercheck.engine.Limit;

/** The time and the bytes that a piece of the search may use. */
record Allowance(Budget budget, long bytes) {
  /** A limit was reached. */
  static final class Spent extends Exception {
    private static final long serialVersionUID = 1;

    private final Limit limit;

    Spent(Limit limit) {
      super(null, null, false, false);
      this.limit = limit;
    }

    Limit limit() {
      return limit;
    }
  }

  /** Throws if the time is up or the bytes in use are too many. */
  void check(long used) throws Spent {
    if (used > bytes) {
      throw new Spent(Limit.MEMORY);
    }
    if (budget.isSpent()) {
      throw new Spent(budget.reason());
    }
  }
}
