package org.powercheck.fence.search;

import java.util.HashSet;
import java.util.Set;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Limit;
import org.powercheck.power.Evidence;

/** What is known about one program and all the properties of a repair together. */
sealed interface Judgement {
  /** It has them all. */
  record Proved() implements Judgement {}

  /** A replayed run breaks one. */
  record Refuted(Evidence evidence) implements Judgement {}

  /**
   * Nothing was found, and nothing is proved.
   *
   * @param bound nothing goes wrong up to this bound; 0 if not even that is known
   */
  record Open(String reason, Set<Limit> limits, int bound) implements Judgement {
    /** Returns the judgement of a search that a spent budget stopped. */
    static Open stoppedBy(Budget budget) {
      Limit limit = budget.reason();
      String reason = limit == Limit.TIME ? "the time limit was reached" : "cancelled";
      return new Open(reason, Set.of(limit), 0);
    }
  }

  /** Returns what is known about the properties of this judgement and of another together. */
  default Judgement and(Judgement other) {
    if (this instanceof Open first && other instanceof Open second) {
      Set<Limit> limits = new HashSet<>(first.limits);
      limits.addAll(second.limits);
      return new Open(first.reason, limits, Math.min(first.bound, second.bound));
    }
    return this instanceof Proved || other instanceof Refuted ? other : this;
  }
}
