package org.powercheck.explicit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.powercheck.explicit.ThreadCode.Op;
import org.powercheck.program.Command;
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
      access.address().collectInfluences(before);
      if (command instanceof Command.Write write) {
        if ((op.cells() & cells) != 0) {
          write.value().collectInfluences(before);
        }
      } else if (needed) {
        cells |= op.cells();
      }
    } else if (needed
        || command instanceof Command.Assume
        || (command instanceof Command.Assert && goal instanceof Goal.Failure)) {
      command.operands().get(0).collectInfluences(before);
    }
    return Backwards.addAll(byState[op.instruction().from()], before);
  }

  BitSet registers(int thread, int state) {
    return registers.get(thread)[state];
  }

  boolean keeps(int cell) {
    return (cells & Cells.bit(cell)) != 0;
  }
}
