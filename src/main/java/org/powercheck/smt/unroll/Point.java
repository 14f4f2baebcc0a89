package org.powercheck.smt.unroll;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.powercheck.program.Instruction;

/** One copy of a control state in an unrolled thread. */
public final class Point {
  final List<Step> outgoing = new ArrayList<>(2);
  final List<Term> cuts = new ArrayList<>(0);
  final List<Instruction> unsupported = new ArrayList<>(0);

  /** The ranks of the accesses and barriers on some path to here. Never changed once set. */
  BitSet mayPrecede = new BitSet(0);

  /** Those on every path to here. */
  BitSet mustPrecede = mayPrecede;

  /** Kept only for an exit. */
  List<Term> registers = List.of();

  private final List<Step> incoming;
  private final boolean exit;

  Point(List<Step> incoming, boolean exit) {
    this.incoming = incoming;
    this.exit = exit;
    for (int i = 0; i < incoming.size(); i++) {
      Step step = incoming.get(i);
      BitSet may = step.including(step.from().mayPrecede);
      BitSet must = step.including(step.from().mustPrecede);
      if (i > 0) {
        may = (BitSet) may.clone();
        may.or(mayPrecede);
        must = (BitSet) must.clone();
        must.and(mustPrecede);
      }
      mayPrecede = may;
      mustPrecede = must;
    }
  }

  /** Returns the steps that lead here; none for the thread's start. */
  public List<Step> incoming() {
    return incoming;
  }

  public List<Step> outgoing() {
    return outgoing;
  }

  /** Returns the conditions of the instructions that the bound keeps from leaving this point. */
  public List<Term> cuts() {
    return cuts;
  }

  /** Returns the instructions here past which the reader could not follow the program. */
  public List<Instruction> unsupported() {
    return unsupported;
  }

  /** Whether a thread that stops here has run to its end. */
  public boolean isExit() {
    return exit;
  }

  /** Returns a register's value at an exit. */
  public Term register(int index) {
    return registers.get(index);
  }
}
