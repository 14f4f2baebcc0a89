package org.powercheck.smt.rules;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.powercheck.smt.unroll.Step;
import org.powercheck.solver.Formula;
import org.powercheck.solver.IntVariable;
import org.powercheck.solver.Name;
import org.powercheck.solver.Problem;

/** Coherence keys, and the rules for committing a store. */
public final class Coherence {
  private final Problem problem;
  private final Clocks clocks;
  private final Map<Step, IntVariable> keys = new HashMap<>();

  Coherence(Problem problem, Clocks clocks) {
    this.problem = problem;
    this.clocks = clocks;
  }

  void encode(List<MemoryAccess> accesses) {
    for (MemoryAccess store : accesses) {
      if (store.step.isWrite()) {
        key(store.step);
        keysRiseInThread(store);
        for (MemoryAccess other : store.aliases) {
          if (other.step.isWrite() && other.thread() < store.thread()) {
            powStore(other, store);
          }
        }
      }
    }
  }

  /** Returns the key of a store, or of a barrier: a key between those before and behind it. */
  public IntVariable key(Step step) {
    return keys.computeIfAbsent(step, unused -> problem.integer(new Name("key", step)));
  }

  Formula keyBelow(Step lower, Step higher) {
    return problem.less(key(lower), key(higher));
  }

  /** Returns the formula for coherence order, given that both store to one location. */
  Formula precedes(MemoryAccess first, MemoryAccess second) {
    if (first.thread() == second.thread()) {
      return second.step.mayFollow(first.step) ? Formula.TRUE : Formula.FALSE;
    }
    return first.index < second.index
        ? keyBelow(first.step, second.step)
        : keyBelow(second.step, first.step).not();
  }

  /** Returns the formula for "{@code later} overwrites {@code store}", given that that stores. */
  public Formula isOverwritten(MemoryAccess store, MemoryAccess later) {
    return problem.and(later.effective, store.sameLocation(problem, later), precedes(store, later));
  }

  private void keysRiseInThread(MemoryAccess store) {
    for (MemoryAccess earlier : store.earlierStores(problem)) {
      problem.require(
          Constraint.KEYS,
          problem.and(earlier.effective, isOverwritten(earlier, store)),
          keyBelow(earlier.step, store.step));
    }
  }

  private void powStore(MemoryAccess a, MemoryAccess b) {
    Formula rivals = problem.and(a.effective, b.effective, a.sameLocation(problem, b));
    problem.require(
        Constraint.KEYS, rivals, problem.or(keyBelow(a.step, b.step), keyBelow(b.step, a.step)));
    commitsFirst(rivals, a, b);
    commitsFirst(rivals, b, a);
  }

  private void commitsFirst(Formula rivals, MemoryAccess first, MemoryAccess second) {
    clocks.order(
        Constraint.POW_STORE,
        problem.and(rivals, precedes(first, second)),
        clocks.commit(first.step),
        clocks.arrival(second.step, first.thread()));
  }
}
