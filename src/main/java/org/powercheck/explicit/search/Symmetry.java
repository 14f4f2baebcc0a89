package org.powercheck.explicit.search;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.powercheck.explicit.monitor.Attack;
import org.powercheck.explicit.monitor.Monitors;
import org.powercheck.explicit.monitor.Stamps;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.table.Tuples;

/**
 * Renumbers identical threads in a state so that they are sorted. The result has the same futures
 * up to that renumbering, so states that differ only in who is who are mostly kept once.
 */
final class Symmetry {
  private final ScSystem system;
  private final Monitors monitors;

  /** The sets of two or more identical threads. */
  private final List<int[]> classes = new ArrayList<>();

  private final Tuples renumberings = new Tuples();
  private final LongIntHashMap swappedMonitors = new LongIntHashMap();
  private final LongIntHashMap swappedStamps = new LongIntHashMap();
  private final IntArrayList shapes = new IntArrayList();
  private final long[] ranks;
  private final int[][] slots;

  /** By place, the thread that was moved there, xor the place; so all 0 if none moved. */
  private final int[] moved;

  private int monitor;

  Symmetry(ScSystem system, Monitors monitors, boolean enabled) {
    this.system = system;
    this.monitors = monitors;
    ranks = new long[system.threads];
    moved = new int[system.threads];
    slots = new int[system.threads][];
    Arrays.setAll(slots, system::slotsOf);
    for (int first = 0; enabled && first < system.threads; first++) {
      int size = 0;
      int[] members = new int[system.threads];
      for (int thread = first; thread < system.threads; thread++) {
        if (system.twin(thread) == first) {
          members[size++] = thread;
        }
      }
      if (size > 1) {
        classes.add(Arrays.copyOf(members, size));
      }
    }
  }

  /** Sorts the vector in place and returns the renumbering's number; see {@link #monitor()}. */
  int sort(int[] vector, int unsorted) {
    monitor = unsorted;
    if (classes.isEmpty()) {
      return 0;
    }
    Arrays.fill(moved, 0);
    for (int[] members : classes) {
      for (int thread : members) {
        ranks[thread] = rank(vector, thread);
      }
      for (int i = 0; i < members.length; i++) {
        int least = members[i];
        for (int j = i + 1; j < members.length; j++) {
          least = ranks[members[j]] < ranks[least] ? members[j] : least;
        }
        if (least != members[i]) {
          swap(vector, members[i], least);
        }
      }
    }
    return renumberings.intern(moved, moved.length);
  }

  /** Returns the monitor that goes with the vector last sorted. */
  int monitor() {
    return monitor;
  }

  /** Returns the number that a thread had before a renumbering. */
  int before(int renumbering, int thread) {
    return Tuples.at(renumberings.get(renumbering), thread) ^ thread;
  }

  /** Returns a sort key that does not depend on how the threads are numbered. */
  private long rank(int[] vector, int thread) {
    if (Attack.phase(vector) != Attack.Phase.NONE && Attack.thread(vector) == thread) {
      return -1;
    }
    int shape =
        (system.threadInBlock(vector) == thread ? 1 << 30 : 0)
            + system.reservation(vector, thread)
            + shape(Tuples.at(monitors.tuples.get(monitor), Monitors.threadSlot(thread)));
    return (long) system.local(vector, thread).id << 32 | Integer.toUnsignedLong(shape);
  }

  /** Returns a hash of which of a block's places are empty. */
  private int shape(int block) {
    while (shapes.size() <= block) {
      int shape = 0;
      for (int stamp : monitors.blocks.get(shapes.size())) {
        shape = 3 * shape + Integer.signum(stamp) + 1;
      }
      shapes.add(shape << Byte.SIZE);
    }
    return shapes.get(block);
  }

  private void swap(int[] vector, int a, int b) {
    for (int i = 0; i < slots[a].length; i++) {
      exchange(vector, slots[a][i], slots[b][i]);
    }
    system.setThreadInBlock(vector, other(system.threadInBlock(vector), a, b));
    Attack.Phase phase = Attack.phase(vector);
    if (phase != Attack.Phase.NONE) {
      Attack.set(vector, phase, other(Attack.thread(vector), a, b), Attack.cell(vector));
    }
    long rank = ranks[a];
    ranks[a] = ranks[b];
    ranks[b] = rank;
    int wasAtA = moved[a] ^ a;
    moved[a] = moved[b] ^ b ^ a;
    moved[b] = wasAtA ^ b;
    if (monitor != 0) {
      long key = key(monitor, a, b);
      int known = swappedMonitors.get(key);
      if (known == 0) {
        known = swapMonitor(a, b);
        swappedMonitors.put(key, known);
      }
      monitor = known;
    }
  }

  private static long key(int number, int a, int b) {
    return (long) number << 16 | a << 8 | b;
  }

  private int swapMonitor(int a, int b) {
    int[] old = monitors.tuples.get(monitor);
    int[] tuple = Arrays.copyOf(old, Math.max(old.length, monitors.cellSlot(0)));
    exchange(tuple, Monitors.threadSlot(a), Monitors.threadSlot(b));
    for (int slot = 0; slot < tuple.length; slot++) {
      if (tuple[slot] != 0) {
        tuple[slot] = swapBlock(monitors.blocks.get(tuple[slot]), slot, a, b);
      }
    }
    return monitors.tuples.intern(tuple, tuple.length);
  }

  private int swapBlock(int[] old, int slot, int a, int b) {
    int[] block = Arrays.copyOf(old, Math.max(old.length, monitors.cellBlockLength()));
    int firstStamp = Monitors.MARKS + 1;
    if (slot == 0) {
      exchange(block, Monitors.X_READERS + a, Monitors.X_READERS + b);
    } else if (slot >= monitors.cellSlot(0)) {
      exchange(block, Monitors.touched(a), Monitors.touched(b));
      exchange(block, Monitors.source(a), Monitors.source(b));
      block[Monitors.WRITER] = other(block[Monitors.WRITER] - 1, a, b) + 1;
      firstStamp = Monitors.FORWARD;
    }
    for (int i = firstStamp; i < block.length; i++) {
      block[i] = block[i] == Stamps.EMPTY ? Stamps.EMPTY : swapStamp(block[i], a, b);
    }
    return monitors.blocks.intern(block, block.length);
  }

  private int swapStamp(int stamp, int a, int b) {
    long key = key(stamp, a, b);
    if (!swappedStamps.containsKey(key)) {
      long[] entries = new long[system.threads + 1];
      for (int index = 0; index < entries.length; index++) {
        long entry = monitors.stamps.entry(stamp, other(index, a, b));
        boolean differ = index < system.threads && ((entry >>> a ^ entry >>> b) & 1) != 0;
        entries[index] = differ ? entry ^ (1L << a | 1L << b) : entry;
      }
      swappedStamps.put(key, monitors.stamps.of(entries));
    }
    return swappedStamps.get(key);
  }

  /** Returns a thread's number after two have been exchanged. */
  private static int other(int thread, int a, int b) {
    if (thread == a) {
      return b;
    }
    return thread == b ? a : thread;
  }

  private static void exchange(int[] values, int i, int j) {
    int value = values[i];
    values[i] = values[j];
    values[j] = value;
  }

  long bytes() {
    return renumberings.bytes() + 12L * (swappedMonitors.keys.length + swappedStamps.keys.length);
  }
}
