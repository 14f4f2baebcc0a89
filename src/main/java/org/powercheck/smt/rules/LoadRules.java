package org.powercheck.smt.rules;

import java.util.List;
import java.util.Map;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;

/** When a load can read its source. */
record LoadRules(
    Problem problem, Clocks clocks, PathEncoding paths, ThreadOrder order, Sources sources) {
  void encode(List<MemoryAccess> accesses) {
    for (MemoryAccess load : accesses) {
      if (load.step.isLoad()) {
        ReadChoice read = sources.of(load);
        powLoad(load, read);
        powEarly(load, read, accesses);
        finalRules(load, read);
      }
    }
  }

  /** Stores of the load's own thread need no more than the final rules and the commit order. */
  private void powLoad(MemoryAccess load, ReadChoice read) {
    Clock satisfy = clocks.satisfy(load.step);
    for (Map.Entry<MemoryAccess, Formula> conflict : read.conflicts.entrySet()) {
      MemoryAccess store = conflict.getKey();
      if (store.thread() != load.thread()) {
        Clock arrival = clocks.arrival(store.step, load.thread());
        if (!read.from(store).isFalse()) {
          problem.require(Constraint.POW_LOAD, read.from(store), clocks.before(arrival, satisfy));
        }
        if (!conflict.getValue().isFalse()) {
          problem.require(
              Constraint.POW_LOAD_LATEST, conflict.getValue(), clocks.before(satisfy, arrival));
        }
      }
    }
  }

  /** A store of the load's own thread is read after its commit, or early. */
  private void powEarly(MemoryAccess load, ReadChoice read, List<MemoryAccess> accesses) {
    int first = load.index;
    for (MemoryAccess store : read.sources.keySet()) {
      if (store.thread() == load.thread()) {
        first = Math.min(first, store.index);
      }
    }
    Clock satisfy = clocks.satisfy(load.step);
    Formula noneBetween = Formula.TRUE;
    for (int index = load.index - 1; index >= first; index--) {
      MemoryAccess store = accesses.get(index);
      if (!store.step.isWrite() || !load.step.mayFollow(store.step)) {
        continue;
      }
      Formula addressKnown = order.addressKnown(store.step).areBefore(satisfy, problem, clocks);
      if (!read.from(store).isFalse()) {
        Formula valueKnown = order.valueKnown(store.step).areBefore(satisfy, problem, clocks);
        Formula early =
            store.step.isConditional()
                ? Formula.FALSE
                : problem.and(noneBetween, addressKnown, valueKnown);
        Formula committed = clocks.before(clocks.commit(store.step), satisfy);
        problem.require(Constraint.POW_LOAD, read.from(store), problem.or(early, committed));
      }
      Formula elsewhere = problem.and(addressKnown, store.sameLocation(problem, load).not());
      noneBetween =
          problem.and(
              noneBetween, problem.implies(paths.precedes(store.step, load.step), elsewhere));
    }
  }

  private void finalRules(MemoryAccess load, ReadChoice read) {
    for (MemoryAccess earlier : load.earlierAccesses(problem)) {
      if (earlier.step.isWrite()) {
        problem.require(Constraint.FIN_LD_ST, read.conflictsWith(earlier).not());
      } else {
        for (Map.Entry<MemoryAccess, Formula> source : sources.of(earlier).sources.entrySet()) {
          problem.require(
              Constraint.FIN_LD, source.getValue(), read.conflictsWith(source.getKey()).not());
        }
      }
    }
  }
}
