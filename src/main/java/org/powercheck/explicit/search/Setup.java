package org.powercheck.explicit.search;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Query;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.monitor.Attack;
import org.powercheck.explicit.relax.StaleRead;
import org.powercheck.explicit.sc.Interest;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.sc.ThreadCode;
import org.powercheck.explicit.symmetry.Symmetry;
import org.powercheck.program.Program;

/**
 * What the searches for one query have in common.
 *
 * @param large a search that has expanded so many states turns to the ways that pay only when it is
 *     large
 * @param cycles if present, is told of each cycle, and of the load that closes it if x is one. The
 *     search then goes on, and its proof is none unless no cycle was met
 */
public record Setup(
    Query query,
    Set<Reduction> reductions,
    int large,
    Ledger ledger,
    Optional<Consumer<Optional<StaleRead>>> cycles) {
  /** The usual size of a large search. */
  public static final int LARGE = 5000;

  /** Makes a setup whose searches may keep so many bytes. */
  public Setup(Query query, Set<Reduction> reductions, int large, long memoryLimit) {
    this(query, reductions, large, new Ledger(memoryLimit), Optional.empty());
  }

  /** Returns a like setup for another query, with nothing spent. */
  public Setup about(Query other, Optional<Consumer<Optional<StaleRead>>> otherCycles) {
    return new Setup(other, reductions, large, new Ledger(ledger.memoryLimit), otherCycles);
  }

  /** Whether a reduction is on. */
  public boolean uses(Reduction reduction) {
    return reductions.contains(reduction);
  }

  /** Returns this setup for searches that are large from the start. */
  public Setup asLarge() {
    return new Setup(query, reductions, 0, ledger, cycles);
  }

  /** Returns this setup for another program, or with a reduction off, on the same ledger. */
  public Setup with(Program program, Set<Reduction> enabled) {
    return new Setup(query.about(program), enabled, large, ledger, cycles);
  }

  boolean isLarge() {
    return large == 0;
  }

  /** Makes a system, and finds its symmetry. */
  Symmetry system(Interest interest) {
    if (uses(Reduction.SYMMETRY) && uses(Reduction.LOOKALIKES) && isLarge()) {
      return Symmetry.ofLookalikes(() -> bareSystem(interest));
    }
    ScSystem system = bareSystem(interest);
    return uses(Reduction.SYMMETRY) ? Symmetry.ofTwins(system) : Symmetry.none(system);
  }

  private ScSystem bareSystem(Interest interest) {
    return new ScSystem(query.program(), interest, reductions, Attack.FIELDS);
  }

  /**
   * Makes the system that attacks run on. An assertion that fails ends a round as a branch does.
   */
  Symmetry systemForAttacks() {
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
