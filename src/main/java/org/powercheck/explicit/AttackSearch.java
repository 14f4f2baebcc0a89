package org.powercheck.explicit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.power.Computation;
import org.powercheck.power.Model;
import org.powercheck.program.Program;

/** A breadth-first search of monitored SC runs, for one that x turns into a violation. */
final class AttackSearch {
  private final Program program;
  private final Model model;
  private final Limits limits;
  private final boolean fewReaders;
  private final ScSystem system;
  private final Monitors monitors;
  private final StateSpace space;
  private final Successors successors;
  private final OddInstruction odd;
  private int[] expanded = {};
  private int expanding;
  private @Nullable Computation violation;

  /** Traces that the monitor let through and for which no computation was found. */
  private int unscheduled;

  AttackSearch(Program program, Model model, Set<Reduction> reductions, Limits limits) {
    this.program = program;
    this.model = model;
    this.limits = limits;
    fewReaders = reductions.contains(Reduction.READERS);
    system = new ScSystem(program, new Goal.Violation(), reductions);
    monitors = new Monitors(system.threads);
    space = new StateSpace(system, monitors, reductions.contains(Reduction.SUBSUMPTION));
    Monitor working = new Monitor(system, monitors, model);
    odd = new OddInstruction(system, monitors, working);
    successors = new Successors(system, monitors, working, reductions, this::visit);
  }

  /** Starts a search that is complete. */
  void startWithAllThreads() {
    // In a shortest violation each read-only thread lies on the cycle, between two that write.
    int writers = 0;
    for (ThreadCode thread : system.code) {
      writers += thread.isReadOnly() ? 0 : 1;
    }
    startWith(fewReaders ? Casts.withReaders(system.code, writers) : Casts.everyone());
  }

  void startWith(List<Long> casts) {
    casts.forEach(cast -> space.addInitial(system.initial(cast)));
  }

  /** Goes on until the search has a finding, or has expanded so many states in all. */
  Optional<Finding> runUpTo(int states) {
    LongSupplier bytes = this::bytes;
    for (; expanding < space.size(); expanding++) {
      if (expanding == states) {
        return Optional.empty();
      }
      Optional<Finding.Undecided> limit = limits.reached(expanding, space, bytes);
      if (limit.isPresent()) {
        return Optional.of(limit.get());
      }
      if (!space.isCovered(expanding)) {
        expanded = system.widen(expanded);
        space.read(expanding, expanded);
        successors.expand(expanded, space.monitor(expanding));
      }
      if (violation != null) {
        return Optional.of(new Finding.Violation(violation));
      }
    }
    if (unscheduled == 0) {
      return Optional.of(new Finding.Proof());
    }
    return Optional.of(
        new Finding.Undecided(
            limits.budget().isSpent() ? limits.budget().reason() : Limit.METHOD,
            "the search met " + unscheduled + " cyclic traces that it could not run or rule out"));
  }

  private void visit(int[] vector, int monitor, Move move, Outcome outcome) {
    if (violation != null) {
      return;
    }
    int state = space.add(vector, monitor, expanding, move, outcome);
    if (state == StateSpace.NONE || Attack.phase(vector) == Attack.Phase.NONE) {
      return;
    }
    Move x = odd.find(vector, space.monitor(state));
    if (x != null) {
      Execution execution = new Path(system, space, state).endWithX(x);
      violation = Scheduler.schedule(program, model, execution, limits.budget()).orElse(null);
      unscheduled += violation == null ? 1 : 0;
    }
  }

  /** Whether syncs alone make the program robust, with no overlapping accesses left to refuse. */
  boolean isAllSynced() {
    return system.code.stream().allMatch(thread -> thread.isAllSynced() && !thread.mayOverlap())
        && !system.cells.anyClash();
  }

  int states() {
    return space.size();
  }

  long bytes() {
    return space.bytes() + system.bytes() + monitors.bytes();
  }
}
