package org.powercheck.explicit.monitor;

import java.util.Set;
import java.util.function.Predicate;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.monitor.Attack.Phase;
import org.powercheck.explicit.sc.Blocks;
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
  private final Target target;
  private final Blocks blocks;

  /** Whether x counts only with some of the values that it could read. */
  private final boolean valuesMatter;

  private final boolean markedOnly;
  private final boolean dropsDeadAttacks;
  private final boolean forgets;
  private final boolean startsLatest;

  private final ScSteps.Sink plainSteps = this::beforeAttack;

  private final Predicate<Move> getsMark = this::getsMark;

  private int[] state = {};
  private int monitor;
  private int[] next = {};

  public MonitoredSteps(
      ScSystem system,
      Monitors monitors,
      Monitor working,
      Set<Reduction> reductions,
      Target target,
      Sink sink) {
    this.target = target;
    valuesMatter = system.skipsIdleRounds && target.isWaitedOn();
    blocks = new Blocks(system);
    this.system = system;
    this.monitors = monitors;
    this.working = working;
    this.sink = sink;
    markedOnly = reductions.contains(Reduction.MARKED_STEPS);
    dropsDeadAttacks = reductions.contains(Reduction.DEAD_ATTACKS);
    forgets = reductions.contains(Reduction.DEAD_STAMPS);
    startsLatest = reductions.contains(Reduction.LATEST_START);
  }

  public void expand(int[] vector, int monitorNumber) {
    state = vector;
    monitor = monitorNumber;
    if (Attack.phase(state) == Phase.NONE) {
      ScSteps.forEach(system, state, plainSteps);
      return;
    }
    int only = system.threadInBlock(state);
    for (int thread = 0; thread < system.threads; thread++) {
      if (only < 0 || thread == only) {
        boolean marked = has(Monitors.threadSlot(thread), Monitors.MARKS);
        // A block takes its place among the marked steps as a whole, so its first steps need no
        // mark.
        if (marked || !markedOnly || thread == only || isWorthStarting(thread)) {
          for (Move move : system.moves(state, thread)) {
            duringAttack(move, marked);
          }
        }
      }
    }
  }

  /** Whether an unmarked thread's next block may get a mark. */
  private boolean isWorthStarting(int thread) {
    return !(system.runsInBlocks() || system.skipsIdleRounds)
        || blocks.mayHave(state, thread, getsMark);
  }

  private boolean getsMark(Move access) {
    return Monitors.marks(monitors.block(monitor, monitors.cellSlot(access.cell)), access)
        || (Attack.phase(state) == Phase.EARLY && access.cell == Attack.cell(state));
  }

  private void beforeAttack(Move move, int result) {
    MoveVariant variant = MoveVariant.of(move, result);
    if (target.isAll()) {
      next = system.copy(state, next);
      system.step(next, move, result);
      sink.accept(next, 0, move, variant);
    }
    int cell = move.cell;
    if (move.kind == Move.Kind.LOCAL || variant == MoveVariant.FAILS) {
      return;
    }
    for (int odd = 0; odd < system.threads; odd++) {
      if (odd == move.thread || (target.threads(cell) >>> odd & 1) == 0) {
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

  private boolean canReachX(Phase phase, RemainingAccesses future, int cell, boolean marked) {
    long loads = marked ? future.nextLoads : future.laterLoads;
    long stores = marked ? future.nextStores : future.laterStores;
    boolean mayPair = valuesMatter && future.has(RemainingAccesses.CONDITIONAL);
    long cells =
        switch (phase) {
          case LOAD -> loads;
          case LATE -> mayPair ? stores | (loads & future.stores) : stores;
          default -> future.stores;
        };
    return (cells & Cells.bit(cell)) != 0;
  }

  private void duringAttack(Move move, boolean marked) {
    Phase phase = Attack.phase(state);
    if (move.kind == Move.Kind.LOCAL) {
      if (marked || mayGoUnmarked(move, 0)) {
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
    if (move.kind == Move.Kind.CONDITIONAL
        && !move.from.inPair
        && (marked || mayGoUnmarked(move, 0))) {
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
      return !isOdd && !(move.writes() && startsLatest && isTakenOverBy(move));
    }
    if (!isOdd && move.writes()) {
      proceed(move, MoveVariant.PLAIN, Phase.LATE);
    } else if (!isOdd) {
      proceed(move, MoveVariant.READS_X, Phase.EARLY);
    }
    return !has(0, Monitors.X_READERS + move.thread);
  }

  /**
   * Whether an attack that begins at this further store to x's cell stands in for the present one.
   * In a shortest violation everything happens before x, so that attack marks x's thread too, and
   * its stamps are no greater. It must also be able to begin, and x must count in it: it may not
   * need a reservation, or another value.
   */
  private boolean isTakenOverBy(Move store) {
    int odd = Attack.thread(state);
    if (Attack.phase(state) == Phase.LOAD) {
      return !valuesMatter || system.value(state, store.cell) == Attack.overwritten(state);
    }
    return !store.atomic
        && system.reservation(state, odd) == 0
        && !(valuesMatter && system.local(state, odd).future.has(RemainingAccesses.CONDITIONAL));
  }

  private boolean mayGoUnmarked(Move move, int result) {
    return !markedOnly
        || (system.mayContinueBlock(move)
            && system.continuesBlock(move, system.arrival(move, result)));
  }

  private void access(Move move, boolean marked) {
    int[] cell = monitors.block(monitor, monitors.cellSlot(move.cell));
    int result = system.resultOf(state, move);
    if ((system.skipsIdleRounds && system.arrival(move, result).futile())
        || !(marked || Monitors.marks(cell, move) || mayGoUnmarked(move, result))) {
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
      Attack.place(system, next, valuesMatter);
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
    if (begins && phase != Phase.EARLY) {
      working.start(phase, odd, cell);
    }
    working.record(move, variant);
    for (Op op : arrival.locals()) {
      own.local(op);
    }
    if (phase.isStore() && own.storesAreLate()) {
      if (mustGoOn || move.thread == odd) {
        return;
      }
      system.halt(next, move.thread);
    }
    finish(move, variant, own);
  }

  private void finish(Move move, MoveVariant variant, ThreadStamps own) {
    LocalState local = system.local(next, move.thread);
    if (dropsDeadAttacks && move.thread == Attack.thread(next)) {
      if (own.loadsAreLate()
          || !canReachX(Attack.phase(next), local.future, Attack.cell(next), own.isMarked())) {
        return;
      }
    }
    if (forgets) {
      own.forget(local.future, local.live);
      RemainingAccesses before = move.from.future;
      long cells = (before.loads ^ local.future.loads) | (before.stores ^ local.future.stores);
      working.forget(move.cell < 0 ? cells : cells | Cells.bit(move.cell), next);
    }
    sink.accept(next, working.close(move.thread), move, variant);
  }
}
