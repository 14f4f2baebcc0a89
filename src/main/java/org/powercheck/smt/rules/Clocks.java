package org.powercheck.smt.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Limit;
import org.powercheck.smt.unroll.Step;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.Formula;
import org.powercheck.solver.LimitReached;
import org.powercheck.solver.Name;
import org.powercheck.solver.Problem;

/**
 * The clocks of events, each made when a rule first mentions it, and the predicate "precedes".
 *
 * <p>Every store and barrier arrives at every thread. An arrival that nothing has to wait for can
 * be put off for ever, and one that comes after a coherence-later store has no effect; neither
 * becomes an event of the computation. No rule negates "precedes", so any order that keeps the
 * precedences on which a solution rests is a solution too.
 */
public final class Clocks {
  /** Keeps {@link Clock#earlier} within 50 MB. */
  private static final int MOST_CLOCKS = 20_000;

  /** A step's clocks are its propagations by thread, and then these. */
  private static final int SATISFY = 0;

  private static final int ACKNOWLEDGE = 1;

  private final Problem problem;
  private final int threads;
  private final boolean staticOrder;
  private final List<Clock> all = new ArrayList<>();
  private final @Nullable Clock[] @Nullable [] byStep;

  Clocks(Problem problem, Unrolling unrolling, boolean staticOrder) {
    this.problem = problem;
    this.threads = unrolling.threads().size();
    this.staticOrder = staticOrder;
    byStep = new Clock[unrolling.steps().size()][];
  }

  public List<Clock> all() {
    return all;
  }

  int threads() {
    return threads;
  }

  Clock satisfy(Step load) {
    return clock(load, threads + SATISFY, Clock.Kind.SATISFY);
  }

  public Clock commit(Step step) {
    return clock(step, step.thread(), Clock.Kind.COMMIT);
  }

  Clock acknowledge(Step sync) {
    return clock(sync, threads + ACKNOWLEDGE, Clock.Kind.ACKNOWLEDGE);
  }

  /** Returns when a store or barrier arrives at a thread: at its own, with its commit. */
  Clock arrival(Step step, int thread) {
    return thread == step.thread() ? commit(step) : clock(step, thread, Clock.Kind.PROPAGATE);
  }

  Clock join() {
    return add(Clock.Kind.JOIN, new Name("join", all.size()), null, -1);
  }

  private Clock clock(Step step, int slot, Clock.Kind kind) {
    if (byStep[step.index()] == null) {
      byStep[step.index()] = new Clock[threads + 2];
    }
    @Nullable Clock[] slots = Objects.requireNonNull(byStep[step.index()]);
    Clock clock = slots[slot];
    if (clock == null) {
      Name name =
          switch (kind) {
            case SATISFY -> new Name("satisfy", step);
            case COMMIT -> new Name("commit", step);
            case PROPAGATE -> new Name("propagate", step, "to", slot);
            default -> new Name("acknowledge", step);
          };
      clock = add(kind, name, step, slot);
      slots[slot] = clock;
      if (kind == Clock.Kind.PROPAGATE) {
        order(Constraint.EVENT_ORDER, Formula.TRUE, commit(step), clock);
      }
    }
    return clock;
  }

  private Clock add(Clock.Kind kind, Name name, @Nullable Step step, int to) {
    if (all.size() >= MOST_CLOCKS) {
      throw new LimitReached(Limit.SIZE, "the unrolled program has too many events");
    }
    Clock clock = new Clock(all.size(), kind, problem.integer(name), step, to);
    all.add(clock);
    return clock;
  }

  /**
   * Returns the formula for one event's preceding another. Events of one instruction may share a
   * time, since their kinds order them, and a join may share the time of what it stands for.
   */
  Formula before(Clock first, Clock second) {
    if (second.earlier.get(first.index)) {
      return Formula.TRUE;
    }
    boolean mayTie = second.step == null || second.step.equals(first.step);
    if (!mayTie && first.earlier.get(second.index)) {
      return Formula.FALSE;
    }
    return problem.atMost(first.variable, second.variable, mayTie ? 0 : -1);
  }

  /** Demands that one event precede another if the guard holds. */
  void order(Constraint rule, Formula guard, Clock first, Clock second) {
    if (guard.isFalse()) {
      return;
    }
    problem.require(rule, guard, before(first, second));
    if (staticOrder && guard.isTrue()) {
      second.earlier.or(first.earlier);
      second.earlier.set(first.index);
    }
  }
}
