package org.powercheck.explicit.search;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.explicit.monitor.Monitors;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.sc.ThreadCode.Op;
import org.powercheck.explicit.symmetry.Symmetry;
import org.powercheck.program.Command;
import org.powercheck.program.UnsupportedProgramException;

/** The one search loop. A subclass says which steps there are and what it looks for. */
public abstract class StateSearch {
  private static final int STATES_BETWEEN_CHECKS = 64;

  final Setup setup;
  final Symmetry symmetry;
  final ScSystem system;
  final Monitors monitors;
  StateSpace space;
  Frontier frontier;

  /** The state being expanded, or the last that was. */
  int expanding;

  private int[] expanded = {};
  private long expansions;
  private int statesBooked;
  private long bytesBooked;
  private @Nullable Finding found;

  /** Why the search can prove nothing, although it may still find something. */
  private Finding.@Nullable Undecided gap;

  StateSearch(Setup setup, Symmetry symmetry, boolean byStamps) {
    this.setup = setup;
    this.symmetry = symmetry;
    system = symmetry.system;
    monitors = new Monitors(system.threads);
    space = new StateSpace(symmetry, monitors, setup.reductions());
    frontier = new Frontier(space, byStamps);
  }

  /** Adds the successors of a state to {@link #space}, or calls {@link #report}. */
  abstract void expand(int[] vector, int monitor);

  /**
   * Does what must be done before the next expansion; returns false if the budget was too short.
   */
  abstract boolean catchUp(Budget budget);

  /** Returns the memory that this search answers for. */
  long bytes() {
    return space.bytes() + monitors.bytes() + system.bytes();
  }

  /** Forgets all states, and adds a first one for each set of threads that are to run. */
  final void startWith(List<Long> subsets) {
    if (space.size() > 0) {
      book();
      space = new StateSpace(symmetry, monitors, setup.reductions());
      frontier = new Frontier(space, false);
      expanding = 0;
      statesBooked = 0;
    }
    subsets.forEach(subset -> space.addInitial(system.initial(subset)));
  }

  final void report(Finding finding) {
    found = finding;
  }

  final boolean hasReported() {
    return found != null;
  }

  final void ruleOutProof(Limit limit, String reason) {
    gap = new Finding.Undecided(limit, reason);
  }

  /** Goes on until there is a finding. After a time limit it can be called again. */
  public final Finding run(Budget budget) {
    return runUpTo(Long.MAX_VALUE, budget).orElseThrow();
  }

  /** Goes on until there is a finding, or so many states have been expanded in all. */
  public final Optional<Finding> runUpTo(long quota, Budget budget) {
    try {
      return explore(quota, budget);
    } finally {
      book();
    }
  }

  private Optional<Finding> explore(long quota, Budget budget) {
    for (int count = 0; found != null || catchUp(budget); count++) {
      if (found != null) {
        return Optional.of(found);
      }
      if (frontier.isEmpty()) {
        symmetry.check();
        return Optional.of(gap != null ? gap : new Finding.Proof());
      }
      if (expansions >= quota) {
        return Optional.empty();
      }
      if (count % STATES_BETWEEN_CHECKS == 0) {
        book();
        if (budget.isSpent()) {
          break;
        }
        if (space.isFull() || setup.ledger().isOverLimit()) {
          return Optional.of(stopped(space.isFull() ? Limit.SIZE : Limit.MEMORY));
        }
      }
      expanding = frontier.take();
      if (!space.isCovered(expanding)) {
        expanded = system.widen(expanded);
        space.read(expanding, expanded);
        expand(expanded, space.monitor(expanding));
      }
      expansions++;
    }
    return Optional.of(stopped(budget.reason()));
  }

  private void book() {
    long bytes = bytes();
    setup.ledger().add(space.size() - statesBooked, bytes - bytesBooked);
    statesBooked = space.size();
    bytesBooked = bytes;
    setup.query().reporter().reached(setup.ledger().states(), 0);
  }

  /** Takes this search's memory off the ledger, before it is dropped. */
  public final void release() {
    setup.ledger().add(0, -bytesBooked);
    bytesBooked = 0;
  }

  /**
   * Refuses the program, or rules out a proof, if a thread of an SC state stands at an unsupported
   * point.
   */
  final void noteUnsupported(int[] vector) {
    for (int thread = 0; system.hasUnsupported && thread < system.threads; thread++) {
      Op op = system.local(vector, thread).unsupported;
      if (op != null && op.command() instanceof Command.Unsupported point) {
        if (!point.isLimit()) {
          throw new UnsupportedProgramException(op.instruction().source(), point.reason());
        }
        ruleOutProof(Limit.SIZE, op.instruction().source().where() + ": " + point.reason());
      }
    }
  }

  private Finding.Undecided stopped(Limit limit) {
    book();
    String cause =
        switch (limit) {
          case TIME -> "time limit reached";
          case MEMORY -> "memory limit reached";
          case CANCELLED -> "cancelled";
          default -> "the tables are full";
        };
    int depth = space.size() == 0 ? 0 : space.pathTo(expanding).size() - 1;
    return new Finding.Undecided(
        limit, cause + " after " + setup.ledger().states() + " states, " + depth + " steps deep");
  }
}
