package org.powercheck.explicit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Finding;
import org.powercheck.explicit.ThreadCode.Op;
import org.powercheck.power.Computation;
import org.powercheck.power.Model;
import org.powercheck.power.Occurrence;
import org.powercheck.program.Location;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;

/** Searches a program's SC runs, with no bound on loops: for its assertions or final states. */
public final class ScSearch {
  /** What a search for a failing assertion found. */
  public sealed interface Safety {
    /** No assertion fails in any SC run. */
    record Safe() implements Safety {}

    /** A run, as a computation and as the order of its instructions, whose last one fails. */
    record Unsafe(Computation computation, List<Occurrence> order) implements Safety {}

    /** The search reached a limit. */
    record Undecided(String message) implements Safety {}
  }

  private final ScSystem system;
  private final Limits limits;
  private final StateSpace space;
  private int[] next = {};
  private @Nullable Safety failure;

  private ScSearch(Program program, Goal goal, Set<Reduction> enabled, Limits limits) {
    this.limits = limits;
    system = new ScSystem(program, goal, enabled);
    space = new StateSpace(system, new Monitors(system.threads), false);
  }

  /** Looks for a shortest SC run in which an assertion fails. */
  public static Safety assertions(
      Program program, Set<Reduction> enabled, long memoryLimit, Budget budget) {
    try {
      return new ScSearch(program, new Goal.Failure(), enabled, new Limits(memoryLimit, budget))
          .findFailure(program, enabled.contains(Reduction.READERS));
    } catch (OutOfMemoryError exhausted) {
      return new Safety.Undecided(Limits.heapExhausted().message());
    }
  }

  /**
   * Returns the observables' values, normalized to their types, in each state in which every thread
   * has ended; empty if a limit was reached.
   */
  public static Optional<Set<List<Long>>> finalStates(
      Program program, List<Observable> observables, long memoryLimit, Budget budget) {
    try {
      Goal goal = new Goal.FinalStates(observables);
      return new ScSearch(program, goal, Reduction.all(), new Limits(memoryLimit, budget))
          .collect(program, observables);
    } catch (OutOfMemoryError exhausted) {
      return Optional.empty();
    }
  }

  private Safety findFailure(Program program, boolean oneReader) {
    // No thread can tell whether a read-only thread runs, so one of them at a time is enough.
    List<Long> casts = oneReader ? Casts.withReaders(system.code, 1) : Casts.everyone();
    Optional<Finding.Undecided> limit =
        explore(casts, (state, vector) -> fails(program, state, vector));
    if (failure != null) {
      return failure;
    }
    return limit.isPresent() ? new Safety.Undecided(limit.get().message()) : new Safety.Safe();
  }

  private boolean fails(Program program, int state, int[] vector) {
    for (int thread = 0; thread < system.threads; thread++) {
      Op assertion = system.local(vector, thread).failing;
      if (assertion != null) {
        Path path = new Path(system, space, state);
        Execution run = path.endWith(thread, assertion);
        Computation computation =
            Scheduler.schedule(program, Model.POWER, run, Budget.unlimited()).orElseThrow();
        failure = new Safety.Unsafe(computation, path.order());
        return true;
      }
    }
    return false;
  }

  private Optional<Set<List<Long>>> collect(Program program, List<Observable> observables) {
    Set<List<Long>> finals = new HashSet<>();
    Optional<Finding.Undecided> limit =
        explore(
            Casts.everyone(),
            (state, vector) -> {
              if (hasEnded(vector)) {
                List<Long> values = new ArrayList<>();
                for (Observable observable : observables) {
                  values.add(observable.type().normalize(observe(program, observable, vector)));
                }
                finals.add(values);
              }
              return false;
            });
    return limit.isPresent() ? Optional.empty() : Optional.of(finals);
  }

  private boolean hasEnded(int[] vector) {
    for (int thread = 0; thread < system.threads; thread++) {
      if (!system.code.get(thread).automaton.exits().contains(system.local(vector, thread).state)) {
        return false;
      }
    }
    return true;
  }

  private long observe(Program program, Observable observable, int[] vector) {
    if (observable instanceof Observable.OfRegister register) {
      return system.local(vector, register.thread()).registers[register.register()];
    }
    long address = ((Observable.OfMemory) observable).address();
    for (int cell = 0; cell < system.cells.size(); cell++) {
      if (system.cells.location(cell).address() == address && system.value(vector, cell) != 0) {
        return system.cells.value(cell, system.value(vector, cell));
      }
    }
    return program.memory().initial(new Location(address, observable.type().width()));
  }

  /** Shows each state and its vector to {@code stop} until it says so or a limit is reached. */
  private Optional<Finding.Undecided> explore(List<Long> casts, BiPredicate<Integer, int[]> stop) {
    casts.forEach(cast -> space.addInitial(system.initial(cast)));
    int[] vector = system.newVector();
    for (int state = 0; state < space.size(); state++) {
      Optional<Finding.Undecided> limit =
          limits.reached(state, space, () -> space.bytes() + system.bytes());
      vector = system.widen(vector);
      space.read(state, vector);
      if (limit.isPresent() || stop.test(state, vector)) {
        return limit;
      }
      for (int thread = 0; thread < system.threads; thread++) {
        for (Move move : system.moves(vector, thread)) {
          expand(state, vector, move);
        }
      }
    }
    return Optional.empty();
  }

  private void expand(int state, int[] vector, Move move) {
    if (move.kind != Move.Kind.LOCAL) {
      system.cell(move);
    }
    if (move.kind == Move.Kind.CONDITIONAL) {
      step(state, vector, move, Outcome.FAILS);
    }
    if (!move.writes() || system.canWrite(vector, move)) {
      step(state, vector, move, Outcome.PLAIN);
    }
  }

  private void step(int state, int[] vector, Move move, Outcome outcome) {
    next = system.copy(vector, next);
    system.step(next, move, outcome);
    space.add(next, 0, state, move, outcome);
  }
}
