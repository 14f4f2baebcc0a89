package org.powercheck.explicit.monitor;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import org.powercheck.explicit.table.Tuples;

/**
 * Stamps, by number; 0 is the empty one.
 *
 * <p>A stamp has an entry for each thread: the events of x that must come before anything ordered
 * after the stamp can reach that thread. An entry is a set of threads. The bit of x's own thread is
 * x's satisfaction or commit; the bit of another is "x's barriers have reached that thread". One
 * more entry, the coherence entry, says what a store ordered after the stamp has its key above.
 */
public final class Stamps {
  public static final int EMPTY = 0;

  /** In the coherence entry: above a store that commits no earlier than x's event. */
  static final long ABOVE_LATE = 1;

  /** In the coherence entry: above group A of each barrier that precedes x. */
  static final long ABOVE_BARRIERS = 2;

  /** In the coherence entry: above x. */
  static final long ABOVE_X = 4;

  private static final long JOIN = 0;
  private static final long ONLY = 1L << 62;
  private static final long SPREAD = 1L << 63;

  private final int coherence;
  private final Tuples table = new Tuples();
  private final LongIntHashMap cache = new LongIntHashMap(32);
  private final int[] scratch;

  Stamps(int threads) {
    coherence = threads;
    scratch = new int[2 * (threads + 1)];
  }

  /** Returns the index of the coherence entry. */
  int coherence() {
    return coherence;
  }

  public long entry(int stamp, int index) {
    return Tuples.longAt(table.get(stamp), 2 * index);
  }

  public int of(long[] entries) {
    for (int index = 0; index <= coherence; index++) {
      Tuples.putLong(scratch, 2 * index, entries[index]);
    }
    return table.intern(scratch, scratch.length);
  }

  /** Returns the stamp that has just one entry. */
  int single(int index, long events) {
    long[] entries = new long[coherence + 1];
    entries[index] = events;
    return of(entries);
  }

  int join(int a, int b) {
    if (a == b || b == EMPTY) {
      return a;
    }
    if (a == EMPTY) {
      return b;
    }
    long key = JOIN | (long) Math.min(a, b) << 31 | Math.max(a, b);
    int known = cache.get(key);
    return known != EMPTY ? known : computeJoin(key, a, b);
  }

  private int computeJoin(long key, int a, int b) {
    long[] entries = new long[coherence + 1];
    for (int index = 0; index <= coherence; index++) {
      entries[index] = entry(a, index) | entry(b, index);
    }
    return remember(key, of(entries));
  }

  int join(int a, int b, int c) {
    return join(join(a, b), c);
  }

  boolean isWithin(int a, int b) {
    return join(a, b) == b;
  }

  /** Returns the stamp with all entries but one emptied. */
  int only(int stamp, int index) {
    if (stamp == EMPTY || entry(stamp, index) == 0) {
      return EMPTY;
    }
    long key = ONLY | (long) stamp << 31 | index;
    int known = cache.get(key);
    return known != EMPTY ? known : remember(key, single(index, entry(stamp, index)));
  }

  /** Returns the stamp of something that happens after the events in one thread's entry. */
  int spread(int stamp, int thread) {
    if (stamp == EMPTY || entry(stamp, thread) == 0) {
      return EMPTY;
    }
    long key = SPREAD | (long) stamp << 31 | thread;
    int known = cache.get(key);
    return known != EMPTY ? known : remember(key, after(entry(stamp, thread)));
  }

  /** Returns the stamp of something that happens after some events. */
  int after(long events) {
    long[] entries = new long[coherence + 1];
    Arrays.fill(entries, events);
    entries[coherence] = ABOVE_LATE;
    return of(entries);
  }

  private int remember(long key, int stamp) {
    cache.put(key, stamp);
    return stamp;
  }

  long bytes() {
    return table.bytes() + 12L * cache.keys.length;
  }
}
