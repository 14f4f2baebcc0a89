package org.powercheck.explicit.monitor;

import static org.powercheck.explicit.monitor.Monitors.ARRIVAL;
import static org.powercheck.explicit.monitor.Monitors.CTRL;
import static org.powercheck.explicit.monitor.Monitors.FLOOR;
import static org.powercheck.explicit.monitor.Monitors.FORWARD;
import static org.powercheck.explicit.monitor.Monitors.MARKS;
import static org.powercheck.explicit.monitor.Monitors.WRITER;
import static org.powercheck.explicit.monitor.Monitors.X_READERS;

import com.carrotsearch.hppc.LongArrayList;
import org.powercheck.explicit.table.HashIndex;
import org.powercheck.explicit.table.Tuples;

/**
 * One monitor covers another if it has all its marks and no greater stamp. Every rule is monotone,
 * so whatever leads from the covered one to a violation does so from the other too.
 */
public final class Subsumption {
  /** The bits that {@link #marked} uses. */
  public static final long MARK_BITS = -1L << Integer.SIZE;

  private static final int MOST_RECENT = 1 << 15;

  private final boolean enabled;
  private final Monitors monitors;
  private final Stamps stamps;

  /** Two words a monitor, by which most pairs of monitors are told apart. */
  private final LongArrayList summaries = new LongArrayList();

  /** A cache of comparisons: two different blocks and their kind, then the answer. */
  private long[] recent = new long[8];

  /** Unless it is enabled, a monitor covers only itself. */
  public Subsumption(Monitors monitors, boolean enabled) {
    this.enabled = enabled;
    this.monitors = monitors;
    stamps = monitors.stamps;
  }

  public boolean covers(int stronger, int weaker) {
    return stronger == weaker
        || (enabled && blocksCover(monitors.tuples.get(stronger), monitors.tuples.get(weaker)));
  }

  /** Returns a hash of the monitor's marks: whatever covers the monitor has all of its bits. */
  public long marked(int monitor) {
    return summary(2 * monitor);
  }

  /** Returns a hash of the monitor's stamps: whatever covers the monitor has no further bit. */
  public long stamped(int monitor) {
    return summary(2 * monitor + 1);
  }

  private long summary(int index) {
    while (summaries.size() <= index) {
      summarize(summaries.size() / 2);
    }
    return summaries.get(index);
  }

  private void summarize(int monitor) {
    int marks = 0;
    long stamped = 0;
    int[] tuple = monitors.tuples.get(monitor);
    for (int slot = 1; slot < tuple.length; slot++) {
      int[] block = monitors.blocks.get(tuple[slot]);
      marks |= Integer.rotateLeft(Tuples.at(block, MARKS), 2 * slot);
      boolean ofThread = slot <= monitors.threads;
      int floor = ofThread ? Tuples.at(block, FLOOR) : Stamps.EMPTY;
      int end = ofThread ? Monitors.ATOMICS : block.length;
      for (int i = ofThread ? CTRL : ARRIVAL; i < end; i++) {
        int stamp = stamps.join(Tuples.at(block, i), floor);
        if (stamp != Stamps.EMPTY) {
          long bits = stamps.keys(stamp) == 0 ? 1 : 3;
          stamped |= Long.rotateLeft(bits, 23 * slot + 2 * i);
        }
      }
    }
    summaries.add((long) marks << Integer.SIZE, stamped);
  }

  private boolean blocksCover(int[] first, int[] second) {
    for (int slot = Math.max(first.length, second.length) - 1; slot >= 0; slot--) {
      int a = Tuples.at(first, slot);
      int b = Tuples.at(second, slot);
      if (a != b && !recallOrCompare(slot, a, b)) {
        return false;
      }
    }
    return true;
  }

  private boolean recallOrCompare(int slot, int a, int b) {
    if (recent.length < Math.min(MOST_RECENT, summaries.size())) {
      recent = new long[4 * recent.length];
    }
    long kind = slot == 0 ? 0 : slot <= monitors.threads ? 1 : 2;
    long key = kind << 62 | (long) a << 31 | b;
    int place = 2 * (HashIndex.finish(key) & (recent.length / 2 - 1));
    if (recent[place] != key) {
      recent[place] = key;
      recent[place + 1] = blockCovers(slot, a, b) ? 1 : 0;
    }
    return recent[place + 1] != 0;
  }

  /** Compares two blocks, by number, of one slot. */
  boolean blockCovers(int slot, int stronger, int weaker) {
    int[] a = monitors.blocks.get(stronger);
    int[] b = monitors.blocks.get(weaker);
    if ((Tuples.at(b, MARKS) & ~Tuples.at(a, MARKS)) != 0) {
      return false;
    }
    if (slot == 0) {
      return stampsWithin(a, b, X_READERS, Stamps.EMPTY);
    }
    if (slot <= monitors.threads) {
      // Every use of a thread's stamp joins it with the floor.
      return stampsWithin(a, b, CTRL, Tuples.at(b, FLOOR));
    }
    return stampsWithin(a, b, ARRIVAL, Stamps.EMPTY) && coversEarlyRead(a, b);
  }

  private boolean stampsWithin(int[] a, int[] b, int from, int floor) {
    for (int i = from; i < a.length; i++) {
      int other = Tuples.at(b, i);
      if (a[i] != other && a[i] != 0 && !stamps.isWithin(a[i], stamps.join(other, floor))) {
        return false;
      }
    }
    return true;
  }

  private boolean coversEarlyRead(int[] a, int[] b) {
    int writer = Tuples.at(b, WRITER);
    return writer == 0
        || Tuples.at(a, Monitors.source(writer - 1)) == Stamps.EMPTY
        || (Tuples.at(a, WRITER) == writer
            && stamps.isWithin(Tuples.at(a, FORWARD), Tuples.at(b, FORWARD)));
  }

  public long bytes() {
    return 8L * summaries.buffer.length + 8L * recent.length;
  }
}
