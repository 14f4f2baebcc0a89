package org.powercheck.smt.rules;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.Barrier;
import org.powercheck.smt.options.Settings;
import org.powercheck.smt.options.SmtReduction;
import org.powercheck.smt.unroll.Step;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;

/** How barriers order the propagation and the keys of stores. */
final class BarrierRules {
  private final Problem problem;
  private final Clocks clocks;
  private final PathEncoding paths;
  private final Coherence coherence;

  private final boolean inOrder;

  BarrierRules(
      Problem problem, Clocks clocks, PathEncoding paths, Coherence coherence, Settings settings) {
    inOrder = settings.uses(SmtReduction.ARRIVAL_ORDER) && settings.degree().isEmpty();
    this.problem = problem;
    this.clocks = clocks;
    this.paths = paths;
    this.coherence = coherence;
  }

  void encode(List<Step> steps, List<MemoryAccess> accesses) {
    List<Step> barriers = new ArrayList<>();
    for (Step step : steps) {
      if (step.isPropagatingBarrier() && !paths.executed(step).isFalse()) {
        barriers.add(step);
      }
    }
    for (MemoryAccess store : accesses) {
      if (store.step.isWrite() && !barriers.isEmpty()) {
        if (inOrder) {
          arrivalOrder(store);
        }
        @Nullable Clock[] covered = new Clock[clocks.threads()];
        for (Step barrier : barriers) {
          Formula both = problem.and(store.effective, paths.executed(barrier));
          Formula inGroupA =
              barrier.is(Barrier.EIEIO) && barrier.thread() != store.thread()
                  ? Formula.FALSE
                  : problem.and(both, arrivesBeforeCommit(store.step, barrier));
          groupA(inGroupA, store, barrier, covered);
          behind(problem.and(both, arrivesBeforeCommit(barrier, store.step)), store.step, barrier);
        }
      }
    }
  }

  /**
   * An earlier store of the thread can always arrive just before a later one to its location: it is
   * behind no more barriers, and is overwritten before anything can see it. That may take a head
   * more, so it is for free clocks only. It spares {@link #covered} the choice among those stores.
   */
  private void arrivalOrder(MemoryAccess store) {
    for (MemoryAccess earlier : store.earlierStores(problem)) {
      Formula applies =
          store.isShieldedBy(problem, earlier)
              ? Formula.TRUE
              : problem.and(earlier.effective, coherence.isOverwritten(earlier, store));
      for (int thread = 0; thread < clocks.threads(); thread++) {
        if (thread != store.thread()) {
          clocks.order(
              Constraint.ARRIVAL_ORDER,
              applies,
              clocks.arrival(earlier.step, thread),
              clocks.arrival(store.step, thread));
        }
      }
    }
  }

  /** Returns a formula for use as a premise, where its negation becomes a precedence. */
  private Formula arrivesBeforeCommit(Step sent, Step step) {
    if (sent.thread() == step.thread()) {
      return step.mayFollow(sent) ? Formula.TRUE : Formula.FALSE;
    }
    return clocks.before(clocks.commit(step), clocks.arrival(sent, step.thread())).not();
  }

  private void groupA(Formula member, MemoryAccess store, Step barrier, @Nullable Clock[] covered) {
    if (member.isFalse()) {
      return;
    }
    problem.require(Constraint.BARRIER_KEY, member, coherence.keyBelow(store.step, barrier));
    for (int thread = 0; thread < covered.length; thread++) {
      if (thread != barrier.thread() && thread != store.thread()) {
        Clock first = covered[thread] != null ? covered[thread] : covered(store, thread);
        covered[thread] = first;
        problem.require(
            Constraint.BARRIER_GROUP_A,
            member,
            clocks.before(first, clocks.arrival(barrier, thread)));
      }
    }
  }

  /** Returns a time by which the store, or one that overwrites it, has arrived at a thread. */
  private Clock covered(MemoryAccess store, int thread) {
    Clock own = clocks.arrival(store.step, thread);
    Clock join = null;
    List<Formula> options = new ArrayList<>();
    for (MemoryAccess later : store.aliases) {
      Formula overwrites =
          later.step.isWrite() && !(inOrder && later.thread() == store.thread())
              ? coherence.isOverwritten(store, later)
              : Formula.FALSE;
      if (!overwrites.isFalse()) {
        join = join == null ? clocks.join() : join;
        options.add(
            problem.and(overwrites, clocks.before(clocks.arrival(later.step, thread), join)));
      }
    }
    if (join == null) {
      return own;
    }
    options.add(clocks.before(own, join));
    problem.require(Constraint.JOIN, problem.or(options));
    return join;
  }

  private void behind(Formula isBehind, Step store, Step barrier) {
    if (isBehind.isFalse()) {
      return;
    }
    problem.require(Constraint.BARRIER_KEY, isBehind, coherence.keyBelow(barrier, store));
    for (int thread = 0; thread < clocks.threads(); thread++) {
      if (thread != barrier.thread() && thread != store.thread()) {
        problem.require(
            Constraint.BARRIER_BEFORE_STORE,
            isBehind,
            clocks.before(clocks.arrival(barrier, thread), clocks.arrival(store, thread)));
      }
    }
  }
}
