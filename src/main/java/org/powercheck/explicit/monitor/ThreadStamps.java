package org.powercheck.explicit.monitor;

import static org.powercheck.explicit.monitor.Monitors.ADDRESSES;
import static org.powercheck.explicit.monitor.Monitors.ATOMICS;
import static org.powercheck.explicit.monitor.Monitors.CONDITIONAL_KEYS;
import static org.powercheck.explicit.monitor.Monitors.CTRL;
import static org.powercheck.explicit.monitor.Monitors.DONE;
import static org.powercheck.explicit.monitor.Monitors.FLOOR;
import static org.powercheck.explicit.monitor.Monitors.GROUP_A;
import static org.powercheck.explicit.monitor.Monitors.MARKS;
import static org.powercheck.explicit.monitor.Monitors.OWN_STORES;
import static org.powercheck.explicit.monitor.Monitors.STORE_FLOOR;

import java.util.Arrays;
import java.util.BitSet;
import org.powercheck.explicit.sc.Cells;
import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.sc.RemainingAccesses;
import org.powercheck.explicit.sc.ThreadCode.Op;
import org.powercheck.explicit.table.Tuples;
import org.powercheck.power.Model;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;

/** A working copy of one thread's block, with the rules that order a thread's own instructions. */
final class ThreadStamps {
  private final Monitors monitors;
  private final Stamps stamps;
  private final Model model;
  private final int thread;
  private final int registers;
  private int[] block;

  ThreadStamps(Monitors monitors, Model model, int thread, int registers) {
    this.monitors = monitors;
    this.stamps = monitors.stamps;
    this.model = model;
    this.thread = thread;
    this.registers = registers;
    block = new int[same(0)];
  }

  private int same(int cell) {
    return Monitors.ready(registers) + cell;
  }

  /** Loads the thread's block of a monitor, with room for a number of cells. */
  void read(int monitor, int cells) {
    if (block.length < same(cells)) {
      block = new int[same(cells)];
    }
    int id = Tuples.at(monitors.tuples.get(monitor), Monitors.threadSlot(thread));
    monitors.blocks.read(id, block, block.length);
  }

  int write() {
    return monitors.blocks.intern(block, block.length);
  }

  boolean isMarked() {
    return block[MARKS] != 0;
  }

  void mark() {
    block[MARKS] = 1;
  }

  /** Whether something with this stamp happens in this thread only after x. */
  boolean isLate(int stamp) {
    return stamps.has(stamp, thread);
  }

  /** Whether every later load of this thread is satisfied after x. */
  boolean loadsAreLate() {
    return isLate(block[FLOOR]);
  }

  /** Whether every later store of this thread commits after x. */
  boolean storesAreLate() {
    return loadsAreLate()
        || isLate(block[CTRL])
        || isLate(block[ADDRESSES])
        || isLate(block[STORE_FLOOR]);
  }

  int ready(int[] inputs) {
    int stamp = Stamps.EMPTY;
    for (int register : inputs) {
      stamp = stamps.join(stamp, block[Monitors.ready(register)]);
    }
    return stamp;
  }

  private int committed(int[] inputs) {
    int stamp = Stamps.EMPTY;
    for (int register : inputs) {
      stamp = stamps.join(stamp, block[Monitors.commit(register)]);
    }
    return stamp;
  }

  /** Returns what a load follows before it can be satisfied, whatever its source. */
  int loadIssue(Move load) {
    return stamps.join(ready(load.op.addressInputs()), block[FLOOR]);
  }

  /** Returns what a store or {@code stwcx.} follows before it can commit. */
  int storeCommit(Move store) {
    int operands = committed(store.op.valueInputs());
    return stamps.join(accessCommit(store), operands, block[STORE_FLOOR]);
  }

  private int atomicOrder(Move move) {
    return move.atomic ? block[ATOMICS] : Stamps.EMPTY;
  }

  private int accessCommit(Move access) {
    int order = stamps.join(block[CTRL], block[FLOOR], block[ADDRESSES]);
    int earlier = stamps.join(block[same(access.cell)], atomicOrder(access));
    return stamps.join(committed(access.op.addressInputs()), order, earlier);
  }

  /** Returns the keys that a store's key lies above because it is a {@code stwcx.}. */
  int conditionalKeys(Move store) {
    return store.atomic ? block[CONDITIONAL_KEYS] : Stamps.EMPTY;
  }

  /** Records a load that is satisfied at {@code ready} by a store with an arrival stamp. */
  void load(Move load, int ready, int arrival) {
    access(load, ready, stamps.join(accessCommit(load), ready));
    add(GROUP_A, arrival);
  }

  /** Records a store or successful {@code stwcx.}. */
  void store(Move store, int commit, int arrival) {
    access(store, commit, commit);
    add(GROUP_A, arrival);
    add(OWN_STORES, arrival);
    if (store.atomic) {
      add(CONDITIONAL_KEYS, stamps.onlyKeys(arrival));
    }
  }

  /** Records a failed {@code stwcx.}, which an {@code eieio} waits for as it does for a store. */
  void fail(Move store) {
    int commit = storeCommit(store);
    access(store, commit, commit);
    add(OWN_STORES, commit);
  }

  /** Records what all accesses have in common. */
  private void access(Move access, int ready, int commit) {
    int[] address = access.op.addressInputs();
    add(ADDRESSES, model == Model.PAPER ? ready(address) : committed(address));
    add(DONE, commit);
    block[same(access.cell)] = commit;
    if (access.atomic) {
      block[ATOMICS] = commit;
    }
    if (access.op.target() >= 0) {
      set(access.op.target(), ready, commit);
    }
  }

  /** Records an instruction that is not an access. */
  void local(Op op) {
    Command command = op.command();
    switch (command.kind()) {
      case ASSIGN -> set(op.target(), ready(op.valueInputs()), committed(op.valueInputs()));
      case ASSUME -> add(CTRL, committed(op.valueInputs()));
      case FENCE -> barrier(((Command.Fence) command).barrier());
      case ASSERT, SKIP -> {}
      case LOAD, STORE, STORE_CONDITIONAL, UNSUPPORTED ->
          throw new IllegalArgumentException("not a local instruction: " + command);
    }
  }

  private void barrier(Barrier barrier) {
    switch (barrier) {
      case ISYNC -> add(FLOOR, block[CTRL]);
      case EIEIO -> add(STORE_FLOOR, stamps.join(block[OWN_STORES], block[CTRL], block[FLOOR]));
      case LWSYNC -> lwsync();
      case SYNC -> sync();
    }
  }

  private void lwsync() {
    add(FLOOR, stamps.join(block[DONE], block[CTRL]));
    add(FLOOR, stamps.join(block[STORE_FLOOR], block[GROUP_A]));
  }

  /** A sync is acknowledged only when it is everywhere, so any stamp puts it after x. */
  private void sync() {
    lwsync();
    if (block[FLOOR] != Stamps.EMPTY) {
      add(FLOOR, stamps.afterX);
    }
  }

  private void set(int register, int ready, int commit) {
    block[Monitors.ready(register)] = ready;
    block[Monitors.commit(register)] = commit;
  }

  private void add(int slot, int stamp) {
    block[slot] = stamps.join(block[slot], stamp);
  }

  /** Empties the stamps that nothing in the future consults, or that the floor includes. */
  void forget(RemainingAccesses future, BitSet live) {
    if (!future.mayAccess()) {
      Arrays.fill(block, 0);
      return;
    }
    keepIf(DONE, future.has(RemainingAccesses.FULL_BARRIER));
    keepIf(GROUP_A, future.has(RemainingAccesses.FULL_BARRIER));
    keepIf(OWN_STORES, future.has(RemainingAccesses.EIEIO));
    keepIf(ATOMICS, future.has(RemainingAccesses.ATOMIC));
    keepIf(CTRL, true);
    keepIf(ADDRESSES, true);
    keepIf(STORE_FLOOR, true);
    keepIf(CONDITIONAL_KEYS, future.has(RemainingAccesses.CONDITIONAL));
    for (int register = 0; register < registers; register++) {
      if ((block[Monitors.ready(register)] | block[Monitors.commit(register)]) != 0) {
        keepIf(Monitors.ready(register), live.get(register));
        keepIf(Monitors.commit(register), live.get(register));
      }
    }
    for (int cell = 0; same(cell) < block.length; cell++) {
      keepIf(same(cell), ((future.loads | future.stores) & Cells.bit(cell)) != 0);
    }
  }

  private void keepIf(int slot, boolean consulted) {
    if (block[slot] != Stamps.EMPTY && (!consulted || stamps.isWithin(block[slot], block[FLOOR]))) {
      block[slot] = Stamps.EMPTY;
    }
  }
}
