package org.powercheck.smt.rules;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;

/** When a {@code stwcx.} may succeed. It may always fail. */
record AtomicRules(Problem problem, PathEncoding paths, Coherence coherence, Sources sources) {
  void encode(List<MemoryAccess> accesses) {
    List<MemoryAccess> atomics = new ArrayList<>();
    for (MemoryAccess access : accesses) {
      if (access.step.isConditional()) {
        atomicReservation(access, atomics);
        atomicKeys(access, atomics);
      }
      if (access.step.isAtomic()) {
        atomics.add(access);
      }
    }
  }

  private void atomicReservation(MemoryAccess store, List<MemoryAccess> atomics) {
    List<Formula> reservations = new ArrayList<>();
    Formula noneSince = Formula.TRUE;
    for (int i = atomics.size() - 1; i >= 0 && !noneSince.isFalse(); i--) {
      MemoryAccess earlier = atomics.get(i);
      Formula precedes = paths.precedes(earlier.step, store.step);
      if (earlier.step.isLoad() && !precedes.isFalse()) {
        Formula reserved = problem.and(precedes, noneSince, earlier.sameLocation(problem, store));
        reservations.add(reserved);
        atomicCoherence(problem.and(store.effective, reserved), earlier, store);
      }
      noneSince = problem.and(noneSince, precedes.not());
    }
    problem.require(Constraint.ATOMIC_RESERVATION, store.effective, problem.or(reservations));
  }

  private void atomicCoherence(Formula paired, MemoryAccess load, MemoryAccess store) {
    sources
        .of(load)
        .conflicts
        .forEach(
            (other, conflict) -> {
              if (other.thread() != store.thread()) {
                problem.require(
                    Constraint.ATOMIC_COHERENCE,
                    problem.and(paired, conflict),
                    coherence.precedes(store, other));
              }
            });
  }

  private void atomicKeys(MemoryAccess store, List<MemoryAccess> atomics) {
    for (MemoryAccess earlier : atomics) {
      if (earlier.step.isConditional() && store.step.mayFollow(earlier.step)) {
        problem.require(
            Constraint.ATOMIC_KEYS,
            problem.and(earlier.effective, store.effective),
            coherence.keyBelow(earlier.step, store.step));
      }
    }
  }
}
