package org.powercheck.explicit.monitor;

import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.table.Tuples;

/**
 * The monitors' layout and table. A monitor is a tuple of blocks, each a tuple of stamps: one for
 * x, one for each thread and one for each cell. Number 0 has no mark and only empty stamps.
 */
public final class Monitors {
  /** Each block starts with its marks. */
  public static final int MARKS = 0;

  /** In x's block, which is never marked: by thread, its loads of x. */
  public static final int X_READERS = 1;

  // A thread's block: these stamps, then READY and COMMIT by register, then by cell its last
  // commit.
  static final int CTRL = 1;
  static final int ADDRESSES = 2;
  static final int FLOOR = 3;
  static final int STORE_FLOOR = 4;
  static final int DONE = 5;
  static final int GROUP_A = 6;
  static final int OWN_STORES = 7;
  static final int ATOMICS = 8;
  static final int CONDITIONAL_KEYS = 9;
  static final int REGISTERS = 10;

  // A cell's block: these, then TOUCHED and SOURCE by thread.
  /** One more than the thread that may still read the last store early; else 0. */
  public static final int WRITER = 1;

  public static final int FORWARD = 2;
  static final int ARRIVAL = 3;
  private static final int BY_THREAD = 4;

  /** A cell's marks: its last store is marked; some access to it is. */
  static final int STORE_MARK = 1;

  static final int ACCESS_MARK = 2;

  final int threads;
  public final Stamps stamps;
  public final Tuples blocks = new Tuples();
  public final Tuples tuples = new Tuples();

  public Monitors(int threads) {
    this.threads = threads;
    stamps = new Stamps(threads);
  }

  static int ready(int register) {
    return REGISTERS + 2 * register;
  }

  static int commit(int register) {
    return REGISTERS + 2 * register + 1;
  }

  /** The thread's accesses to the cell, which a later store may not overtake on its way there. */
  public static int touched(int thread) {
    return BY_THREAD + 2 * thread;
  }

  /** What the thread's load follows if it reads the cell's last store from memory. */
  public static int source(int thread) {
    return BY_THREAD + 2 * thread + 1;
  }

  public int cellBlockLength() {
    return touched(threads);
  }

  public static int threadSlot(int thread) {
    return 1 + thread;
  }

  public int cellSlot(int cell) {
    return 1 + threads + cell;
  }

  int[] block(int monitor, int slot) {
    return blocks.get(blockNumber(monitor, slot));
  }

  int blockNumber(int monitor, int slot) {
    return Tuples.at(tuples.get(monitor), slot);
  }

  /** Returns the monitor that is empty but for one block. */
  int only(int slot, int block) {
    int[] tuple = new int[slot + 1];
    tuple[slot] = block;
    return tuples.intern(tuple, tuple.length);
  }

  /** Whether an access gets a mark from its cell's block. */
  static boolean marks(int[] block, Move access) {
    return (Tuples.at(block, MARKS) & (access.writes() ? ACCESS_MARK : STORE_MARK)) != 0;
  }

  public long bytes() {
    return stamps.bytes() + blocks.bytes() + tuples.bytes();
  }
}
