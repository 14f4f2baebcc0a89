package org.powercheck.explicit.sc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.powercheck.explicit.sc.ThreadCode.Op;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Observable;

/**
 * The values that matter: those that may flow, through registers and memory, into an address, a
 * branch or what the search is interested in. Which accesses a run makes does not depend on the
 * others, so a counter that is only ever incremented costs no states.
 */
final class Slice {
  private final Interest interest;
  private final List<BitSet[]> registers = new ArrayList<>();
  private long cells;

  Slice(List<ThreadCode> threads, Interest interest) {
    this.interest = interest;
    for (ThreadCode thread : threads) {
      BitSet[] byState = new BitSet[thread.automaton.stateCount()];
      Arrays.setAll(byState, state -> new BitSet());
      registers.add(byState);
    }
    interest.observed().forEach(observable -> keep(observable, threads));
    long before;
    do {
      before = cells;
      for (int thread = 0; thread < threads.size(); thread++) {
        BitSet[] byState = registers.get(thread);
        BackwardDataflow.untilStable(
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
    boolean steers =
        switch (command.kind()) {
          case LOAD -> {
            cells |= needed ? op.cells() : 0;
            yield true;
          }
          case STORE, STORE_CONDITIONAL -> {
            cells |= interest.rewrites() && op.target() >= 0 ? op.cells() : 0;
            if ((op.cells() & cells) != 0) {
              ((Command.Write) command).value().collectInfluences(before);
            }
            yield true;
          }
          case ASSIGN -> needed;
          case ASSUME -> true;
          case ASSERT -> interest.assertions();
          case FENCE, SKIP, UNSUPPORTED -> false;
        };
    if (steers) {
      Expr first =
          command instanceof Command.Access access ? access.address() : command.operands().get(0);
      first.collectInfluences(before);
    }
    return BackwardDataflow.addAll(byState[op.instruction().from()], before);
  }

  BitSet registers(int thread, int state) {
    return registers.get(thread)[state];
  }

  boolean keeps(int cell) {
    return (cells & Cells.bit(cell)) != 0;
  }
}
