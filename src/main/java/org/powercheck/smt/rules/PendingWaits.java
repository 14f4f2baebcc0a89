package org.powercheck.smt.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.powercheck.program.Expr;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;

/** What a thread has left behind, at some point, for later instructions to wait for. */
final class PendingWaits {
  /** The kinds of earlier instruction that rules speak of. */
  enum Past {
    BRANCHES,
    ADDRESSES,
    ACCESSES,
    WRITES,
    ATOMICS,
    BARRIERS,
    LOAD_BARRIERS,
    PROPAGATING_BARRIERS
  }

  private final Clocks clocks;
  private final Map<Past, Waits> past = new EnumMap<>(Past.class);

  /** By register, what it waits for to have a value, and to have all that feeds it committed. */
  private final Waits[] known;

  private final Waits[] committed;

  /** Makes the waits of a thread's start. */
  PendingWaits(Clocks clocks, int registers) {
    this.clocks = clocks;
    known = new Waits[registers];
    Arrays.fill(known, Waits.NONE);
    committed = known.clone();
  }

  PendingWaits(PendingWaits other) {
    clocks = other.clocks;
    past.putAll(other.past);
    known = other.known.clone();
    committed = other.committed.clone();
  }

  /** Returns the waits where paths meet: those of the path whose formula holds. */
  static PendingWaits merge(
      List<PendingWaits> paths, List<Formula> taken, BitSet live, Problem problem) {
    PendingWaits merged = new PendingWaits(paths.get(0));
    Clocks clocks = merged.clocks;
    for (Past kind : Past.values()) {
      List<Waits> options = new ArrayList<>();
      paths.forEach(path -> options.add(path.of(kind)));
      merged.past.put(kind, Waits.merge(options, taken, problem, clocks));
    }
    for (int register = live.nextSetBit(0);
        register >= 0;
        register = live.nextSetBit(register + 1)) {
      List<Waits> values = new ArrayList<>();
      List<Waits> commits = new ArrayList<>();
      for (PendingWaits path : paths) {
        values.add(path.known[register]);
        commits.add(path.committed[register]);
      }
      merged.known[register] = Waits.merge(values, taken, problem, clocks);
      merged.committed[register] = Waits.merge(commits, taken, problem, clocks);
    }
    return merged;
  }

  Waits of(Past kind) {
    return past.getOrDefault(kind, Waits.NONE);
  }

  void remember(Past kind, Waits waits) {
    past.put(kind, of(kind).and(waits, clocks));
  }

  /** Forgets every kind but one. */
  void keepOnly(Past kind) {
    Waits kept = of(kind);
    past.clear();
    past.put(kind, kept);
  }

  void setRegister(int register, Waits value, Waits commit) {
    known[register] = value;
    committed[register] = commit;
  }

  /** Returns what an expression waits for to have a value. */
  Waits known(Expr expr) {
    return union(known, expr);
  }

  /** Returns the commits of the loads and {@code stwcx.} that feed an expression. */
  Waits committed(Expr expr) {
    return union(committed, expr);
  }

  private Waits union(Waits[] byRegister, Expr expr) {
    Waits all = Waits.NONE;
    BitSet registers = expr.registers();
    for (int r = registers.nextSetBit(0); r >= 0; r = registers.nextSetBit(r + 1)) {
      all = all.and(byRegister[r], clocks);
    }
    return all;
  }
}
