package org.powercheck.explicit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.powercheck.explicit.ThreadCode.Op;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Observable;

/**
 * The values that matter: those that may flow, through registers and memory, into an address, a
 * branch or the search's goal. Which accesses a run makes does not depend on the others, so a
 * counter that is only ever incremented costs no states.
 */
final class Slice {
  private final Goal goal;
  private final List<BitSet[]> registers = new ArrayList<>();
  private long cells;

  Slice(List<ThreadCode> threads, Goal goal) {
    this.goal = goal;
    for (ThreadCode thread : threads) {
      BitSet[] byState = new BitSet[thread.automaton.stateCount()];
      Arrays.setAll(byState, state -> new BitSet());
      registers.add(byState);
    }
    if (goal instanceof Goal.FinalStates finals) {
      finals.observables().forEach(observable -> keep(observable, threads));
    }
    long before;
    do {
      before = cells;
      for (int thread = 0; thread < threads.size(); thread++) {
        BitSet[] byState = registers.get(thread);
        Backwards.untilStable(
            threads.get(thread).ops(), byState.length, op -> transfer(op, byState));
      }
    } while (cells != before);
  }

  private void keep(Observable observable, List<ThreadCode> threads) {
    if (observable instanceof Observable.OfRegister register) {
      for (int exit : threads.get(register.thread()).automaton.exits()) {
        registers.get(register.thread())[exit].set(register.register());
      }
    } else {
      cells = Cells.ALL;
    }
  }

  private boolean transfer(Op op, BitSet[] byState) {
    BitSet before = new BitSet();
    before.or(byState[op.instruction().to()]);
    boolean needed = op.target() >= 0 && before.get(op.target());
    if (needed) {
      before.clear(op.target());
    }
    Command command = op.command();
    if (command instanceof Command.Access access) {
      collect(access.address(), before);
      if (command instanceof Command.Write write) {
        if ((op.cells() & cells) != 0) {
          collect(write.value(), before);
        }
      } else if (needed) {
        cells |= op.cells();
      }
    } else if (needed
        || command instanceof Command.Assume
        || (command instanceof Command.Assert && goal instanceof Goal.Failure)) {
      collect(command.operands().get(0), before);
    }
    return Backwards.addAll(byState[op.instruction().from()], before);
  }

  /** Collects the registers on which an expression's value depends; {@code r ^ r} has none. */
  private static void collect(Expr expr, BitSet into) {
    if (expr instanceof Expr.Unary unary) {
      collect(unary.operand(), into);
    } else if (expr instanceof Expr.Binary binary) {
      if (!binary.op().isConstantOnEqualOperands() || !binary.left().equals(binary.right())) {
        collect(binary.left(), into);
        collect(binary.right(), into);
      }
    } else if (expr instanceof Expr.Select select) {
      collect(select.condition(), into);
      collect(select.ifTrue(), into);
      collect(select.ifFalse(), into);
    } else {
      expr.collectRegisters(into);
    }
  }

  BitSet registers(int thread, int state) {
    return registers.get(thread)[state];
  }

  boolean keeps(int cell) {
    return (cells & Cells.bit(cell)) != 0;
  }
}
