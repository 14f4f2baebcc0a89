package org.powercheck.explicit;

import org.jspecify.annotations.Nullable;
import org.powercheck.explicit.Attack.Phase;

/** The test at x itself: whether it can run now, early enough, and so close a cycle. */
final class OddInstruction {
  private final ScSystem system;
  private final Monitors monitors;
  private final Monitor working;

  OddInstruction(ScSystem system, Monitors monitors, Monitor working) {
    this.system = system;
    this.monitors = monitors;
    this.working = working;
  }

  /** Returns a move that can be x in a state of an attack, if there is one. */
  @Nullable Move find(int[] vector, int monitor) {
    int odd = Attack.thread(vector);
    if (!isMarked(monitor, 0) && !isMarked(monitor, Monitors.threadSlot(odd))) {
      return null;
    }
    boolean isLoad = Attack.phase(vector) == Phase.LOAD;
    for (Move move : system.moves(vector, odd)) {
      if ((isLoad ? move.kind != Move.Kind.LOAD : !move.writes())
          || (move.op.cells() & Cells.bit(Attack.cell(vector))) == 0) {
        continue;
      }
      ThreadStamps own = working.view(monitor, odd);
      if (own.isLate(own.ready(move.op.addressInputs()))
          || system.cell(move) != Attack.cell(vector)) {
        continue;
      }
      if (isLoad ? !own.isLate(own.loadIssue(move)) : canCommit(vector, move, own)) {
        return move;
      }
    }
    return null;
  }

  private boolean isMarked(int monitor, int slot) {
    return Tuples.at(monitors.block(monitor, slot), Monitors.MARKS) != 0;
  }

  private boolean canCommit(int[] vector, Move store, ThreadStamps own) {
    Stamps stamps = monitors.stamps;
    int commit = own.storeCommit(store);
    return system.canWrite(vector, store)
        && (stamps.entry(commit, stamps.coherence()) & ~Stamps.ABOVE_LATE) == 0
        && (stamps.entry(own.conditionalKeys(store), stamps.coherence()) & Stamps.ABOVE_X) == 0
        && canOrderEvents(commit);
  }

  /** Whether x's events have an order, when that for each thread follows those in its entry. */
  private boolean canOrderEvents(int commit) {
    long done = 0;
    long before;
    do {
      before = done;
      for (int thread = 0; thread < system.threads; thread++) {
        if ((monitors.stamps.entry(commit, thread) & ~done) == 0) {
          done |= 1L << thread;
        }
      }
    } while (done != before);
    return Long.bitCount(done) == system.threads;
  }
}
