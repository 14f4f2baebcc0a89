package org.powercheck.explicit.monitor;

import static org.powercheck.explicit.monitor.Monitors.ACCESS_MARK;
import static org.powercheck.explicit.monitor.Monitors.ARRIVAL;
import static org.powercheck.explicit.monitor.Monitors.FORWARD;
import static org.powercheck.explicit.monitor.Monitors.MARKS;
import static org.powercheck.explicit.monitor.Monitors.STORE_MARK;
import static org.powercheck.explicit.monitor.Monitors.WRITER;
import static org.powercheck.explicit.monitor.Monitors.X_READERS;
import static org.powercheck.explicit.monitor.Monitors.source;
import static org.powercheck.explicit.monitor.Monitors.touched;

import org.powercheck.explicit.monitor.Attack.Phase;
import org.powercheck.explicit.sc.Cells;
import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.sc.RemainingAccesses;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.table.Tuples;
import org.powercheck.power.Model;

/** A working copy of a monitor, with the rules that carry marks and stamps through memory. */
public final class Monitor {
  final ScSystem system;
  final Monitors monitors;
  private final Stamps stamps;
  private final ThreadStamps[] threads;

  /** The block that is being edited: a cell's, or x's. */
  private final int[] block;

  private int[] tuple = {};

  public Monitor(ScSystem system, Monitors monitors, Model model) {
    this.system = system;
    this.monitors = monitors;
    stamps = monitors.stamps;
    block = new int[monitors.cellBlockLength()];
    threads = new ThreadStamps[system.threads];
    for (int thread = 0; thread < threads.length; thread++) {
      int registers = system.code.get(thread).automaton.registers().size();
      threads[thread] = new ThreadStamps(monitors, model, thread, registers);
    }
  }

  /** Returns a working copy of one thread's stamps in a monitor. */
  ThreadStamps view(int monitor, int thread) {
    threads[thread].read(monitor, system.cells.size());
    return threads[thread];
  }

  /** Loads a monitor, for a move of one thread, and returns that thread's stamps. */
  ThreadStamps open(int monitor, int thread) {
    if (tuple.length < monitors.cellSlot(system.cells.size())) {
      tuple = new int[monitors.cellSlot(system.cells.size())];
    }
    monitors.tuples.read(monitor, tuple, tuple.length);
    return view(monitor, thread);
  }

  /** Returns the number of the monitor as it is after the thread's move. */
  int close(int thread) {
    tuple[Monitors.threadSlot(thread)] = threads[thread].write();
    return monitors.tuples.intern(tuple, tuple.length);
  }

  /** Returns the number that a cell's block has by now. */
  int cellBlock(int cell) {
    return tuple[monitors.cellSlot(cell)];
  }

  /**
   * Begins a phase. The next store to the cell is then the first that the load x does not see, or
   * the first that is coherence-after the store x.
   */
  void start(Phase phase, int odd, int cell) {
    edit(monitors.cellSlot(cell));
    block[MARKS] |= ACCESS_MARK;
    add(touched(odd), stamps.of(1L << odd, 0));
    if (phase == Phase.LATE) {
      int[] readers = monitors.blocks.get(tuple[0]);
      for (int thread = 0; thread < threads.length; thread++) {
        add(touched(thread), Tuples.at(readers, X_READERS + thread));
      }
      add(ARRIVAL, stamps.of(0, Stamps.ABOVE_LATE | Stamps.ABOVE_X));
      tuple[0] = 0;
    }
    save(monitors.cellSlot(cell));
  }

  /** Records a move of the thread that the monitor was opened for. */
  void record(Move move, MoveVariant variant) {
    if (move.kind == Move.Kind.LOCAL) {
      threads[move.thread].local(move.op);
    } else if (variant == MoveVariant.FAILS) {
      fail(move);
    } else if (move.writes()) {
      store(move);
    } else if (variant == MoveVariant.READS_X) {
      loadX(move);
    } else {
      load(move, variant == MoveVariant.READS_EARLY);
    }
  }

  /** Records a load of the cell's last store. */
  private void load(Move load, boolean early) {
    ThreadStamps own = threads[load.thread];
    edit(monitors.cellSlot(load.cell));
    int ready = stamps.join(own.loadIssue(load), block[early ? FORWARD : source(load.thread)]);
    own.load(load, ready, block[ARRIVAL]);
    add(touched(load.thread), ready);
    if ((block[MARKS] & STORE_MARK) != 0) {
      own.mark();
    }
    if (own.isMarked()) {
      block[MARKS] |= ACCESS_MARK;
    }
    save(monitors.cellSlot(load.cell));
  }

  /** Records a load of x. */
  private void loadX(Move load) {
    ThreadStamps own = threads[load.thread];
    edit(monitors.cellSlot(load.cell));
    int ready = stamps.join(own.loadIssue(load), stamps.afterX, block[touched(load.thread)]);
    own.load(load, ready, Stamps.EMPTY);
    own.mark();
    edit(0);
    add(X_READERS + load.thread, ready);
    save(0);
  }

  /** Records a store or a successful {@code stwcx.}. */
  private void store(Move store) {
    ThreadStamps own = threads[store.thread];
    int address = own.ready(store.op.addressInputs());
    int forward = stamps.join(address, own.ready(store.op.valueInputs()));
    int commit = own.storeCommit(store);
    delayEarlyReads(store.thread, address);
    edit(monitors.cellSlot(store.cell));
    int keys = stamps.onlyKeys(block[ARRIVAL]);
    int arrival = stamps.join(commit, keys, own.conditionalKeys(store));
    for (int thread = 0; thread < threads.length; thread++) {
      int waits = block[touched(thread)];
      arrival = stamps.join(arrival, stamps.only(waits, thread));
      block[source(thread)] = stamps.join(stamps.spread(arrival, thread), commit, waits);
    }
    block[ARRIVAL] = arrival;
    add(touched(store.thread), commit);
    boolean earlyHelps = !store.atomic && !stamps.isWithin(block[source(store.thread)], forward);
    block[WRITER] = earlyHelps ? store.thread + 1 : 0;
    block[FORWARD] = earlyHelps ? forward : Stamps.EMPTY;
    if ((block[MARKS] & ACCESS_MARK) != 0) {
      own.mark();
    }
    block[MARKS] = own.isMarked() ? STORE_MARK | ACCESS_MARK : 0;
    save(monitors.cellSlot(store.cell));
    own.store(store, commit, arrival);
  }

  /** Records a failed {@code stwcx.}, which hides the thread's earlier store from early reads. */
  private void fail(Move store) {
    ThreadStamps own = threads[store.thread];
    delayEarlyReads(store.thread, own.ready(store.op.addressInputs()));
    edit(monitors.cellSlot(store.cell));
    if (block[WRITER] == store.thread + 1) {
      dropEarlyRead();
      save(monitors.cellSlot(store.cell));
    }
    own.fail(store);
  }

  /** An early read must know the address of each store between it and its source. */
  private void delayEarlyReads(int thread, int address) {
    if (address == Stamps.EMPTY) {
      return;
    }
    for (int slot = monitors.cellSlot(0); slot < tuple.length; slot++) {
      if (Tuples.at(monitors.blocks.get(tuple[slot]), WRITER) == thread + 1) {
        edit(slot);
        add(FORWARD, address);
        save(slot);
      }
    }
  }

  private void dropEarlyRead() {
    block[WRITER] = 0;
    block[FORWARD] = Stamps.EMPTY;
  }

  /** Empties what no thread can consult any more in the blocks of a set of cells. */
  void forget(long cells, int[] vector) {
    for (int cell = 0; monitors.cellSlot(cell) < tuple.length; cell++) {
      if ((cells & Cells.bit(cell)) != 0 && tuple[monitors.cellSlot(cell)] != 0) {
        edit(monitors.cellSlot(cell));
        forgetCell(Cells.bit(cell), vector);
        save(monitors.cellSlot(cell));
      }
    }
  }

  private void forgetCell(long cell, int[] vector) {
    boolean loaded = false;
    boolean stored = false;
    for (int thread = 0; thread < threads.length; thread++) {
      RemainingAccesses future = system.local(vector, thread).future;
      stored |= (future.stores & cell) != 0;
      if ((future.loads & cell) != 0) {
        loaded = true;
        continue;
      }
      block[source(thread)] = Stamps.EMPTY;
      block[touched(thread)] = stamps.only(block[touched(thread)], thread);
      if (block[WRITER] == thread + 1) {
        dropEarlyRead();
      }
    }
    if (!loaded) {
      block[MARKS] &= ~STORE_MARK;
      block[ARRIVAL] = stored ? stamps.onlyKeys(block[ARRIVAL]) : Stamps.EMPTY;
    }
    // A load of x consults TOUCHED too, but x's thread then has a store to the cell ahead.
    if (!stored) {
      block[MARKS] &= ~ACCESS_MARK;
      for (int thread = 0; thread < threads.length; thread++) {
        block[touched(thread)] = Stamps.EMPTY;
      }
    }
  }

  private void edit(int slot) {
    monitors.blocks.read(tuple[slot], block, block.length);
  }

  private void save(int slot) {
    tuple[slot] = monitors.blocks.intern(block, block.length);
  }

  private void add(int index, int stamp) {
    block[index] = stamps.join(block[index], stamp);
  }
}
