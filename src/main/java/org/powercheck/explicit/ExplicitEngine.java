package org.powercheck.explicit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.power.Computation;
import org.powercheck.power.Model;
import org.powercheck.program.Program;

/** Decides robustness with no bound on loops, by a breadth-first search of monitored SC runs. */
public final class ExplicitEngine {
  private final Program program;
  private final Model model;
  private final Limits limits;
  private final ScSystem system;
  private final Monitors monitors;
  private final StateSpace space;
  private final Successors successors;
  private final OddInstruction odd;
  private int expanding;
  private @Nullable Computation violation;

  /** Traces that the monitor let through and for which no computation was found. */
  private int unscheduled;

  private ExplicitEngine(Program program, Model model, Set<Reduction> reductions, Limits limits) {
    this.program = program;
    this.model = model;
    this.limits = limits;
    system = new ScSystem(program, new Goal.Violation(), reductions);
    monitors = new Monitors(system.threads);
    space =
        new StateSpace(reductions.contains(Reduction.SUBSUMPTION) ? monitors : (a, b) -> a == b);
    Monitor working = new Monitor(system, monitors, model);
    odd = new OddInstruction(system, monitors, working);
    successors = new Successors(system, monitors, working, reductions, this::visit);
    for (long cast : reductions.contains(Reduction.READERS) ? casts() : Casts.everyone()) {
      space.addInitial(system.initial(cast));
    }
  }

  /**
   * Searches for a violation. The figures are {@code states} and the {@code bytes} that held them.
   *
   * @param memoryLimit the bytes that the search may keep
   * @throws org.powercheck.program.UnsupportedProgramException if accesses of different sizes
   *     overlap
   */
  public static EngineResult check(
      Program program, Model model, Set<Reduction> enabled, long memoryLimit, Budget budget) {
    try {
      return new ExplicitEngine(program, model, enabled, new Limits(memoryLimit, budget)).run();
    } catch (OutOfMemoryError exhausted) {
      return new EngineResult(Limits.heapExhausted(), Map.of("states", 0L));
    }
  }

  /** In a shortest violation each read-only thread lies on the cycle, between two that write. */
  private List<Long> casts() {
    int writers = 0;
    for (ThreadCode thread : system.code) {
      writers += thread.isReadOnly() ? 0 : 1;
    }
    return Casts.withReaders(system.code, writers);
  }

  private EngineResult run() {
    Finding finding = search();
    return new EngineResult(finding, Map.of("states", (long) space.size(), "bytes", bytes()));
  }

  private Finding search() {
    int[] vector = system.newVector();
    for (expanding = 0; expanding < space.size(); expanding++) {
      Optional<Finding.Undecided> limit = limits.reached(expanding, space, this::bytes);
      if (limit.isPresent()) {
        return limit.get();
      }
      if (!space.isCovered(expanding)) {
        vector = system.widen(vector);
        space.read(expanding, vector);
        successors.expand(vector, space.monitor(expanding));
      }
      if (violation != null) {
        return new Finding.Violation(violation);
      }
    }
    if (unscheduled == 0) {
      return new Finding.Robust();
    }
    return new Finding.Undecided(
        limits.budget().isSpent() ? limits.budget().reason() : Limit.METHOD,
        "the search met " + unscheduled + " cyclic traces that it could neither run nor rule out");
  }

  private void visit(int[] vector, int monitor, Move move, Outcome outcome) {
    if (violation != null) {
      return;
    }
    int state = space.add(vector, monitor, expanding, move, outcome);
    if (state == StateSpace.NONE || Attack.phase(vector) == Attack.Phase.NONE) {
      return;
    }
    Move x = odd.find(vector, monitor);
    if (x != null) {
      Execution execution = new Path(system, space, state).endWithX(x);
      violation = Scheduler.schedule(program, model, execution, limits.budget()).orElse(null);
      unscheduled += violation == null ? 1 : 0;
    }
  }

  private long bytes() {
    return space.bytes() + system.bytes() + monitors.bytes();
  }
}
