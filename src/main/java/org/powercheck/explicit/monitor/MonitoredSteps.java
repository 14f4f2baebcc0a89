package org.powercheck.explicit.monitor;

import java.util.Set;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.monitor.Attack.Phase;
import org.powercheck.explicit.sc.Cells;
import org.powercheck.explicit.sc.LocalState;
import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.sc.Move.Arrival;
import org.powercheck.explicit.sc.RemainingAccesses;
import org.powercheck.explicit.sc.ScSteps;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.sc.ThreadCode.Op;
import org.powercheck.explicit.table.Tuples;

/** The transitions of the monitored system: SC steps, the starts of attacks, and their steps. */
public final class MonitoredSteps {
  /** Takes a successor. The vector is reused after the call. */
  public interface Sink {
    void accept(int[] vector, int monitor, Move move, MoveVariant variant);
  }

  private final ScSystem system;
  private final Monitors monitors;
  private final Monitor working;
  private final Sink sink;
  private final boolean markedOnly;
  private final boolean dropsDeadAttacks;
  private final boolean forgets;

  /** By thread, the stamp of something after x's event if x is that thread's; 0 until needed. */
  private final int[] afterX;

  private final ScSteps.Sink plainSteps = this::beforeAttack;

  private int[] state = {};
  private int monitor;
  private int[] next = {};

  public MonitoredSteps(
      ScSystem system, Monitors monitors, Monitor working, Set<Reduction> reductions, Sink sink) {
    this.system = system;
    this.monitors = monitors;
    this.working = working;
    this.sink = sink;
    markedOnly = reductions.contains(Reduction.MARKED_STEPS);
    dropsDeadAttacks = reductions.contains(Reduction.DEAD_ATTACKS);
    forgets = reductions.contains(Reduction.DEAD_STAMPS);
    afterX = new int[system.threads];
  }

  public void expand(int[] vector, int monitorNumber) {
    state = vector;
    monitor = monitorNumber;
    if (Attack.phase(state) == Phase.NONE) {
      ScSteps.forEach(system, state, plainSteps);
      return;
    }
    int only = system.threadInPair(state);
    for (int thread = 0; thread < system.threads; thread++) {
      if (only < 0 || thread == only) {
        for (Move move : system.moves(state, thread)) {
          duringAttack(move);
        }
      }
    }
  }

  private void beforeAttack(Move move, int result) {
    MoveVariant variant = MoveVariant.of(move, result);
    next = system.copy(state, next);
    system.step(next, move, result);
    sink.accept(next, 0, move, variant);
    if (move.kind == Move.Kind.LOCAL || variant == MoveVariant.FAILS) {
      return;
    }
    int cell = move.cell;
    for (int odd = 0; odd < system.threads; odd++) {
      if (odd == move.thread) {
        continue;
      }
      if (move.writes()) {
        start(move, MoveVariant.PLAIN, Phase.LOAD, odd, cell);
        start(move, MoveVariant.PLAIN, Phase.LATE, odd, cell);
      } else {
        start(move, MoveVariant.READS_X, Phase.EARLY, odd, cell);
      }
    }
  }

  private void start(Move move, MoveVariant variant, Phase phase, int odd, int cell) {
    if (!dropsDeadAttacks || canReachX(phase, system.local(state, odd).future, cell, false)) {
      monitored(move, variant, phase, odd, cell);
    }
  }

  private boolean canReachX(Phase phase, RemainingAccesses future, int cell, boolean closed) {
    long loads = closed ? future.nextLoads : future.laterLoads;
    long stores = closed ? future.nextStores : future.laterStores;
    boolean mayPair = system.skipsIdleRounds && future.has(RemainingAccesses.CONDITIONAL);
    long cells =
        switch (phase) {
          case LOAD -> loads;
          case LATE -> mayPair ? stores | (loads & future.stores) : stores;
          default -> future.stores;
        };
    return (cells & Cells.bit(cell)) != 0;
  }

  private void duringAttack(Move move) {
    Phase phase = Attack.phase(state);
    boolean marked = has(Monitors.threadSlot(move.thread), Monitors.MARKS);
    if (move.kind == Move.Kind.LOCAL) {
      if (marked || !markedOnly) {
        proceed(move, MoveVariant.PLAIN, phase);
      }
      return;
    }
    if (marked && phase.isStore() && move.op.cells() == Cells.ALL) {
      // An address that waits for x may rest on x's unknown value, so it must not be looked at.
      ThreadStamps own = working.view(monitor, move.thread);
      if (own.isLate(own.ready(move.op.addressInputs()))) {
        return;
      }
    }
    int cell = system.cell(move);
    if (move.kind == Move.Kind.CONDITIONAL && !move.from.inPair && (marked || !markedOnly)) {
      proceed(move, MoveVariant.FAILS, phase);
    }
    if (cell != Attack.cell(state) || mayAccessOddCell(move)) {
      access(move, marked);
    }
  }

  /** Makes the moves that only x's cell allows, and says if an ordinary access is allowed too. */
  private boolean mayAccessOddCell(Move move) {
    boolean isOdd = move.thread == Attack.thread(state);
    if (Attack.phase(state) != Phase.EARLY) {
      return !isOdd;
    }
    if (!isOdd && move.writes()) {
      proceed(move, MoveVariant.PLAIN, Phase.LATE);
    } else if (!isOdd) {
      proceed(move, MoveVariant.READS_X, Phase.EARLY);
    }
    return !has(0, Monitors.X_READERS + move.thread);
  }

  private void access(Move move, boolean marked) {
    int[] cell = monitors.block(monitor, monitors.cellSlot(move.cell));
    boolean leadsToStore = move.writes();
    if (system.skipsIdleRounds && !leadsToStore) {
      Arrival arrival = system.arrival(move, system.resultOf(state, move));
      if (arrival.futile()) {
        return;
      }
      leadsToStore = arrival.local().inPair;
    }
    int mark = leadsToStore ? Monitors.ACCESS_MARK : Monitors.STORE_MARK;
    if (markedOnly && !marked && (Tuples.at(cell, Monitors.MARKS) & mark) == 0) {
      return;
    }
    boolean early = !move.writes() && Tuples.at(cell, Monitors.WRITER) == move.thread + 1;
    if (early) {
      proceed(move, MoveVariant.READS_EARLY, Attack.phase(state));
    }
    if (!early
        || !monitors.stamps.isWithin(
            Tuples.at(cell, Monitors.FORWARD), Tuples.at(cell, Monitors.source(move.thread)))) {
      proceed(move, MoveVariant.PLAIN, Attack.phase(state));
    }
  }

  private boolean has(int slot, int index) {
    return Tuples.at(monitors.block(monitor, slot), index) != 0;
  }

  private void proceed(Move move, MoveVariant variant, Phase phase) {
    monitored(move, variant, phase, Attack.thread(state), Attack.cell(state));
  }

  /** Makes a move that leads into, or stays in, a phase of the attack on a thread and cell. */
  private void monitored(Move move, MoveVariant variant, Phase phase, int odd, int cell) {
    next = system.copy(state, next);
    Attack.set(next, phase, odd, cell);
    boolean begins = phase != Attack.phase(state);
    if (begins && phase != Phase.EARLY) {
      Attack.place(system, next);
    }
    boolean stores = move.writes() && variant != MoveVariant.FAILS;
    if (stores && !system.canWrite(next, move)) {
      return;
    }
    Arrival arrival = system.step(next, move, variant.result(system, next, move));
    if (variant == MoveVariant.READS_X && move.atomic) {
      system.pin(next, move.thread, cell);
    }
    // When x is a store, every thread that runs ends in a store that commits before x.
    boolean mustGoOn = phase.isStore() && !stores;
    if (dropsDeadAttacks && mustGoOn && arrival.local().future.stores == 0) {
      return;
    }
    ThreadStamps own = working.open(monitor, move.thread);
    if (begins && phase == Phase.LOAD) {
      working.startAtLoad(odd, cell);
    } else if (begins && phase == Phase.LATE) {
      working.startLatePhase(odd, cell);
    }
    record(move, variant, own);
    if (phase == Phase.EARLY && move.cell == cell && own.isMarked() && isOrdinary(variant)) {
      working.closeCycle();
    }
    for (Op op : arrival.locals()) {
      own.local(op, afterX(odd));
    }
    if (phase.isStore() && own.storesAreLate()) {
      if (mustGoOn || move.thread == odd) {
        return;
      }
      system.halt(next, move.thread);
    }
    finish(move, variant, own);
  }

  private static boolean isOrdinary(MoveVariant variant) {
    return variant == MoveVariant.PLAIN || variant == MoveVariant.READS_EARLY;
  }

  private void record(Move move, MoveVariant variant, ThreadStamps own) {
    if (move.kind == Move.Kind.LOCAL) {
      own.local(move.op, afterX(Attack.thread(next)));
    } else if (variant == MoveVariant.FAILS) {
      working.fail(move);
    } else if (move.writes()) {
      working.store(move);
    } else if (variant == MoveVariant.READS_X) {
      working.loadX(move, Attack.thread(next));
    } else {
      working.load(move, variant == MoveVariant.READS_EARLY);
    }
  }

  private void finish(Move move, MoveVariant variant, ThreadStamps own) {
    LocalState local = system.local(next, move.thread);
    if (dropsDeadAttacks && move.thread == Attack.thread(next)) {
      boolean closed = own.isMarked() || has(0, Monitors.MARKS);
      if (own.loadsAreLate()
          || !canReachX(Attack.phase(next), local.future, Attack.cell(next), closed)) {
        return;
      }
    }
    if (forgets) {
      own.forget(local);
      RemainingAccesses before = move.from.future;
      long cells = (before.loads ^ local.future.loads) | (before.stores ^ local.future.stores);
      working.forget(move.cell < 0 ? cells : cells | Cells.bit(move.cell), next);
    }
    sink.accept(next, working.close(move.thread), move, variant);
  }

  private int afterX(int odd) {
    if (afterX[odd] == Stamps.EMPTY) {
      afterX[odd] = monitors.stamps.after(1L << odd);
    }
    return afterX[odd];
  }
}
