package org.powercheck.engine;

import org.powercheck.power.Computation;

/** An engine's answer, before anything has checked it. */
public sealed interface Finding {
  /** The search was complete and found nothing: the property holds on Power. */
  record Proof() implements Finding {}

  /** A computation that the engine claims to violate the property. It has yet to be replayed. */
  record Violation(Computation computation) implements Finding {}

  /**
   * No answer.
   *
   * @param bound the engine vouches that there is no violation in which no instruction runs more
   *     often than this; 0 if it vouches for nothing
   * @param message which limit was reached, and how far the search got
   */
  record Undecided(Limit limit, int bound, String message) implements Finding {
    /** Checks that a search which ended at its bound says what the bound was. */
    public Undecided {
      if (bound < (limit == Limit.BOUND ? 1 : 0)) {
        throw new IllegalArgumentException("a bounded search must give its bound");
      }
    }

    /** Makes an answer that vouches for nothing. */
    public Undecided(Limit limit, String message) {
      this(limit, 0, message);
    }
  }
}
