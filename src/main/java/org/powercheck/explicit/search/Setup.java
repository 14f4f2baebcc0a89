package org.powercheck.explicit.search;

import java.util.List;
import java.util.Set;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Query;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.monitor.Attack;
import org.powercheck.explicit.sc.Interest;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.sc.ThreadCode;

/**
 * What the searches for one query have in common.
 *
 * @param large a search that has expanded so many states turns to the ways that pay only when it is
 *     large
 */
public record Setup(Query query, Set<Reduction> reductions, int large, Ledger ledger) {
  /** The usual size of a large search. */
  public static final int LARGE = 5000;

  /** Whether a reduction is on. */
  public boolean uses(Reduction reduction) {
    return reductions.contains(reduction);
  }

  ScSystem system(Interest interest) {
    return new ScSystem(query.program(), interest, reductions, Attack.FIELDS);
  }

  /**
   * Returns the system that attacks run on. An assertion that fails ends a round as a branch does.
   */
  ScSystem systemForAttacks() {
    return system(query.goal() == Goal.FAILURE ? Interest.ASSERTIONS : Interest.ACCESSES);
  }

  /** Returns the sets of threads that a search for a cycle must run. */
  List<Long> subsetsForAttacks(ScSystem system) {
    // In a shortest violation each read-only thread lies on the cycle, between two that write.
    int writers = 0;
    for (ThreadCode thread : system.code) {
      writers += thread.isReadOnly() ? 0 : 1;
    }
    return uses(Reduction.READERS)
        ? ThreadSubsets.withReaders(system.code, Math.max(1, writers))
        : ThreadSubsets.everyone();
  }
}
