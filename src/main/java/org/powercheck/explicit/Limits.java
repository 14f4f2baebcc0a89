package org.powercheck.explicit;

import java.util.Optional;
import java.util.function.LongSupplier;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;

/** Watches a search's time and memory. */
record Limits(long memory, Budget budget) {
  private static final int STATES_BETWEEN_CHECKS = 64;

  /** Returns the limit, if any, that stops the search before it expands a state. */
  Optional<Finding.Undecided> reached(int state, StateSpace space, LongSupplier bytes) {
    if (state % STATES_BETWEEN_CHECKS != 0) {
      return Optional.empty();
    }
    if (budget.isSpent()) {
      return Optional.of(stopped(budget.reason(), state, space));
    }
    return space.isFull() || bytes.getAsLong() > memory
        ? Optional.of(stopped(Limit.MEMORY, state, space))
        : Optional.empty();
  }

  private static Finding.Undecided stopped(Limit limit, int state, StateSpace space) {
    String cause =
        switch (limit) {
          case TIME -> "time limit reached";
          case MEMORY -> "memory limit reached";
          default -> "cancelled";
        };
    int depth = space.pathTo(state).size() - 1;
    return new Finding.Undecided(
        limit, cause + " after " + space.size() + " states, " + depth + " steps deep");
  }

  /** Says that the heap ran out before the search's own limit was reached. */
  static Finding.Undecided heapExhausted() {
    return new Finding.Undecided(Limit.MEMORY, "memory limit reached: the Java heap is full");
  }
}
