package org.powercheck.explicit.monitor;

import com.carrotsearch.hppc.LongIntHashMap;
import org.powercheck.explicit.table.Tuples;

/**
 * Stamps, by number; 0 is the empty one.
 *
 * <p>A stamp has a set of threads: those that nothing ordered after the stamp can reach before x
 * happens, which is when a load x is satisfied or a store x commits. It also has <em>keys</em>,
 * which say what a store that is ordered after it lies above in coherence order.
 */
public final class Stamps {
  public static final int EMPTY = 0;

  /** In the keys: above a store that commits no earlier than x happens, or above x's barriers. */
  static final int ABOVE_LATE = 1;

  /** In the keys: above x. */
  static final int ABOVE_X = 2;

  private static final int KEYS = 2;

  private final Tuples table = new Tuples();
  private final LongIntHashMap joins = new LongIntHashMap(32);
  private final int[] scratch = new int[KEYS + 1];

  /** The stamp of something that happens after x. */
  final int afterX;

  Stamps(int threads) {
    afterX = of(threads == Long.SIZE ? -1L : (1L << threads) - 1, ABOVE_LATE);
  }

  int of(long threads, int keys) {
    Tuples.putLong(scratch, 0, threads);
    scratch[KEYS] = keys;
    return table.intern(scratch, scratch.length);
  }

  long threads(int stamp) {
    return Tuples.longAt(table.get(stamp), 0);
  }

  int keys(int stamp) {
    return Tuples.at(table.get(stamp), KEYS);
  }

  boolean has(int stamp, int thread) {
    return stamp != EMPTY && (threads(stamp) >>> thread & 1) != 0;
  }

  int join(int a, int b) {
    if (a == b || b == EMPTY) {
      return a;
    }
    if (a == EMPTY) {
      return b;
    }
    long key = (long) Math.min(a, b) << Integer.SIZE | Math.max(a, b);
    int known = joins.get(key);
    if (known == EMPTY) {
      known = of(threads(a) | threads(b), keys(a) | keys(b));
      joins.put(key, known);
    }
    return known;
  }

  int join(int a, int b, int c) {
    return join(join(a, b), c);
  }

  boolean isWithin(int a, int b) {
    return a == b || ((threads(a) & ~threads(b)) == 0 && (keys(a) & ~keys(b)) == 0);
  }

  /** Returns what a stamp says of one thread. */
  int only(int stamp, int thread) {
    return has(stamp, thread) ? of(1L << thread, 0) : EMPTY;
  }

  int onlyKeys(int stamp) {
    return stamp == EMPTY ? EMPTY : of(0, keys(stamp));
  }

  /** Returns the stamp of something that happens once the stamped store has reached a thread. */
  int spread(int stamp, int thread) {
    return has(stamp, thread) ? afterX : EMPTY;
  }

  long bytes() {
    return table.bytes() + 12L * joins.keys.length;
  }
}
