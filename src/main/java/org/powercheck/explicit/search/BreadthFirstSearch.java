package org.powercheck.explicit.search;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.monitor.Attack;
import org.powercheck.explicit.monitor.Monitors;
import org.powercheck.explicit.monitor.MoveVariant;
import org.powercheck.explicit.sc.Interest;
import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.sc.ScSteps;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.sc.ThreadCode.Op;
import org.powercheck.explicit.schedule.Execution;
import org.powercheck.explicit.schedule.Scheduler;
import org.powercheck.program.Command;
import org.powercheck.program.UnsupportedProgramException;

/** The one search loop. A subclass says which steps there are and what it looks for. */
public abstract class BreadthFirstSearch {
  private static final int STATES_BETWEEN_CHECKS = 64;

  final Query query;
  final ScSystem system;
  final Monitors monitors;
  final StateSpace space;
  private final long memoryLimit;
  private final ScSteps.Sink plainSteps = this::plainStep;
  private int[] expanded = {};
  private int[] next = {};
  private int expanding;
  private @Nullable Finding found;

  /** Why the search can prove nothing, although it may still find something. */
  private Finding.@Nullable Undecided gap;

  BreadthFirstSearch(Query query, Interest interest, Set<Reduction> reductions, long memoryLimit) {
    this.query = query;
    this.memoryLimit = memoryLimit;
    system = new ScSystem(query.program(), interest, reductions, Attack.FIELDS);
    monitors = new Monitors(system.threads);
    space = new StateSpace(system, monitors, reductions);
  }

  /** Looks at a state before it is expanded, and calls {@link #report} if it is what is sought. */
  abstract void examine(int state, int[] vector);

  /** Offers each successor of a state to {@link #add}. Unless overridden, these are SC's steps. */
  void expand(int[] vector, int monitor) {
    ScSteps.forEach(system, vector, plainSteps);
  }

  /**
   * Does what is left over from the last expansion, and returns false if the budget was too short.
   */
  boolean catchUp(Budget budget) {
    return true;
  }

  private void plainStep(Move move, int result) {
    next = system.copy(expanded, next);
    system.step(next, move, result);
    add(next, 0, move, MoveVariant.of(move, result));
  }

  /** Adds a successor of the state being expanded; returns it, or {@link StateSpace#NONE}. */
  final int add(int[] vector, int monitor, Move move, MoveVariant variant) {
    return space.add(vector, monitor, expanding, move, variant);
  }

  /** Adds a first state for each set of threads that are to run. */
  final void startWith(List<Long> subsets) {
    subsets.forEach(subset -> space.addInitial(system.initial(subset)));
  }

  final void report(Finding finding) {
    found = finding;
  }

  /** Reports a run that is SC's, and which Power can therefore always make. */
  final void reportRun(Execution run) {
    report(
        new Finding.Violation(
            Scheduler.schedule(query.program(), query.model(), run, Budget.unlimited())
                .orElseThrow()));
  }

  final void ruleOutProof(Limit limit, String reason) {
    gap = new Finding.Undecided(limit, reason);
  }

  /** Goes on until there is a finding. After a time limit it can be called again. */
  public Finding run(Budget budget) {
    return runUpTo(Integer.MAX_VALUE, budget).orElseThrow();
  }

  /** Goes on until there is a finding, or so many states have been expanded in all. */
  public final Optional<Finding> runUpTo(int states, Budget budget) {
    for (int count = 0; catchUp(budget); count++) {
      if (found != null) {
        return Optional.of(found);
      }
      if (expanding == space.size()) {
        return Optional.of(gap != null ? gap : new Finding.Proof());
      }
      if (expanding >= states) {
        return Optional.empty();
      }
      if (count % STATES_BETWEEN_CHECKS == 0) {
        query.reporter().reached(space.size(), 0);
        if (budget.isSpent()) {
          break;
        }
        if (space.isFull() || bytes() > memoryLimit) {
          return Optional.of(stopped(space.isFull() ? Limit.SIZE : Limit.MEMORY));
        }
      }
      if (!space.isCovered(expanding)) {
        visit();
      }
      expanding++;
    }
    return Optional.of(stopped(budget.reason()));
  }

  private void visit() {
    expanded = system.widen(expanded);
    space.read(expanding, expanded);
    examine(expanding, expanded);
    if (found == null) {
      if (system.hasUnsupported && Attack.phase(expanded) == Attack.Phase.NONE) {
        noteUnsupported();
      }
      expand(expanded, space.monitor(expanding));
    }
  }

  private void noteUnsupported() {
    for (int thread = 0; thread < system.threads; thread++) {
      Op op = system.local(expanded, thread).unsupported;
      if (op != null && op.command() instanceof Command.Unsupported point) {
        if (!point.isLimit()) {
          throw new UnsupportedProgramException(op.instruction().source(), point.reason());
        }
        ruleOutProof(Limit.SIZE, point.reason());
      }
    }
  }

  private Finding.Undecided stopped(Limit limit) {
    String cause =
        switch (limit) {
          case TIME -> "time limit reached";
          case MEMORY -> "memory limit reached";
          case CANCELLED -> "cancelled";
          default -> "the tables are full";
        };
    int depth = space.pathTo(Math.min(expanding, space.size() - 1)).size() - 1;
    return new Finding.Undecided(
        limit, cause + " after " + space.size() + " states, " + depth + " steps deep");
  }

  /** Returns the number of states found so far. */
  public final int states() {
    return space.size();
  }

  /** Returns the memory that holds them. */
  public final long bytes() {
    return space.bytes() + system.bytes() + monitors.bytes();
  }
}
