package org.powercheck.explicit.table;

/**
 * An open-addressed table from hashes to the numbers of things that the caller keeps and compares.
 * It holds the hashes, so that neither probing nor growing needs to look at those things.
 */
public final class HashIndex {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  /** A hash in the high half, and a number plus one in the low. */
  private long[] slots;

  private int size;
  private int cursor;

  /** The capacity is a power of two. */
  HashIndex(int capacity) {
    slots = new long[capacity];
  }

  static long mix(long mixed, int value) {
    return (mixed + value + 1) * GOLDEN;
  }

  public static int finish(long mixed) {
    return (int) (((mixed ^ (mixed >>> 32)) * GOLDEN) >>> 32);
  }

  /** Returns a number that has this hash, or -1. */
  int first(int hash) {
    cursor = hash - 1;
    return next(hash);
  }

  /** Returns a further number that has the hash last asked for, or -1. */
  int next(int hash) {
    while (true) {
      cursor = (cursor + 1) & (slots.length - 1);
      long entry = slots[cursor];
      if (entry == 0 || (int) (entry >>> 32) == hash) {
        return (int) entry - 1;
      }
    }
  }

  /** Adds a number, right after a search for its hash has returned -1. */
  void add(int hash, int number) {
    slots[cursor] = (long) hash << 32 | (number + 1);
    if (++size > slots.length / 4 * 3) {
      grow();
    }
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    int mask = slots.length - 1;
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & mask;
        while (slots[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        slots[slot] = entry;
      }
    }
  }

  long bytes() {
    return 8L * slots.length;
  }
}
