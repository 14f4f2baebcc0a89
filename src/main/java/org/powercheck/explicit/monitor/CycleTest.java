package org.powercheck.explicit.monitor;

import org.jspecify.annotations.Nullable;
import org.powercheck.explicit.monitor.Attack.Phase;
import org.powercheck.explicit.sc.Cells;
import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.sc.Move.Arrival;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.sc.ThreadCode.Op;
import org.powercheck.explicit.table.Tuples;

/** The test at x itself: whether it can run now, early enough, and so close a cycle. */
public final class CycleTest {
  private final ScSystem system;
  private final Monitors monitors;
  private final Monitor working;
  private final boolean valuesMatter;

  public CycleTest(ScSystem system, Monitors monitors, Monitor working, Target target) {
    valuesMatter = system.skipsIdleRounds && target.isWaitedOn();
    this.system = system;
    this.monitors = monitors;
    this.working = working;
  }

  /** Returns a move that can be x in a state of an attack, if there is one. */
  public @Nullable Move find(int[] vector, int monitor) {
    int odd = Attack.thread(vector);
    if (Tuples.at(monitors.block(monitor, Monitors.threadSlot(odd)), Monitors.MARKS) == 0) {
      return null;
    }
    Phase phase = Attack.phase(vector);
    for (Move move : system.moves(vector, odd)) {
      if (!hasKindOfX(move, phase) || (move.op.cells() & Cells.bit(Attack.cell(vector))) == 0) {
        continue;
      }
      ThreadStamps own = working.view(monitor, odd);
      if (!own.isLate(own.ready(move.op.addressInputs()))
          && system.cell(move) == Attack.cell(vector)
          && isEarlyEnough(move, own, phase)
          && (move.writes() ? system.canWrite(vector, move) : counts(vector, move, own))) {
        return move;
      }
    }
    return null;
  }

  /** Whether a move can be x, or the {@code lwarx} that goes with it, to judge by its kind. */
  boolean hasKindOfX(Move move, Phase phase) {
    return phase == Phase.LOAD
        ? move.kind == Move.Kind.LOAD
        : move.writes() || (valuesMatter && move.atomic && phase == Phase.LATE);
  }

  /** Whether its thread's stamps let such a move happen in time. */
  boolean isEarlyEnough(Move move, ThreadStamps own, Phase phase) {
    return (move.writes() || !own.isLate(own.loadIssue(move)))
        && (phase == Phase.LOAD || canCommit(move, own));
  }

  /**
   * Whether a load that can still read the overwritten value closes the cycle. Where idle rounds
   * are left out, that value must take the thread out of its round; and if it leads to a retried
   * {@code stwcx.}, that is x.
   */
  private boolean counts(int[] vector, Move load, ThreadStamps own) {
    if (!valuesMatter) {
      return true;
    }
    Arrival arrival = system.arrival(load, Attack.overwritten(vector));
    if (Attack.phase(vector) == Phase.LOAD) {
      return !arrival.futile() && !arrival.local().inPair;
    }
    if (!arrival.local().inPair) {
      return false;
    }
    own.load(load, own.loadIssue(load), Stamps.EMPTY);
    for (Op op : arrival.locals()) {
      own.local(op);
    }
    Move store = system.moves(load.thread, arrival.local())[0];
    system.cell(store);
    return canCommit(store, own);
  }

  /** Whatever would make a store x wait for itself shows in the keys. */
  private boolean canCommit(Move store, ThreadStamps own) {
    Stamps stamps = monitors.stamps;
    return stamps.keys(own.storeCommit(store)) == 0
        && (stamps.keys(own.conditionalKeys(store)) & Stamps.ABOVE_X) == 0;
  }
}
