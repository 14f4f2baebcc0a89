package org.powercheck.explicit.search;

import java.util.Arrays;
import java.util.List;
import org.powercheck.explicit.monitor.Attack;
import org.powercheck.explicit.monitor.MonitorSwaps;
import org.powercheck.explicit.monitor.Monitors;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.symmetry.Ranks;
import org.powercheck.explicit.symmetry.Swap;
import org.powercheck.explicit.symmetry.Symmetry;
import org.powercheck.explicit.table.Tuples;

/**
 * Swaps the threads of a state that are alike until they are sorted. So states that differ only in
 * who is who are mostly kept once.
 */
final class ThreadSorter {
  private final Symmetry symmetry;
  private final ScSystem system;
  private final List<int[]> classes;
  private final Ranks ranks;
  private final MonitorSwaps monitors;
  private final Tuples renumberings = new Tuples();

  /** By place, the thread that was moved there, xor the place; so all 0 if none moved. */
  private final int[] moved;

  private final int[][] buffers = {{}, {}};
  private int[] vector = {};
  private int monitor;

  ThreadSorter(Symmetry symmetry, Monitors monitors) {
    this.symmetry = symmetry;
    system = symmetry.system;
    classes = symmetry.classes();
    ranks = new Ranks(symmetry);
    this.monitors = new MonitorSwaps(symmetry, monitors);
    moved = new int[system.threads];
  }

  /** Sorts a state into {@link #vector} and {@link #monitor}, and numbers the renumbering. */
  int sort(int[] unsorted, int unsortedMonitor) {
    vector = unsorted;
    monitor = unsortedMonitor;
    if (classes.isEmpty()) {
      return 0;
    }
    symmetry.check();
    Arrays.fill(moved, 0);
    boolean attacked = Attack.phase(vector) != Attack.Phase.NONE;
    long[] keys = ranks.of(vector, attacked ? Attack.cell(vector) : -1);
    for (int[] members : classes) {
      for (int thread : members) {
        boolean isOdd = attacked && Attack.thread(vector) == thread;
        keys[thread] = isOdd ? -1 : keys[thread] << Integer.SIZE | detail(thread);
      }
    }
    for (int[] members : classes) {
      sort(members, keys);
    }
    return renumberings.intern(moved, moved.length);
  }

  private void sort(int[] members, long[] keys) {
    for (int i = 0; i < members.length; i++) {
      int place = members[i];
      int least = place;
      for (int j = i + 1; j < members.length; j++) {
        least = keys[members[j]] < keys[least] ? members[j] : least;
      }
      if (least != place) {
        keys[least] = keys[place];
        apply(symmetry.swap(place, least));
      }
    }
  }

  /** Tells apart threads of one rank. What is in the vector counts before the monitor. */
  private long detail(int thread) {
    int reservation = system.reservation(vector, thread);
    return (system.threadInBlock(vector) == thread ? 1L << 31 : 0)
        | (symmetry.isPlain() ? reservation & 0x7f : Integer.signum(reservation)) << 24
        | (monitors.shape(monitor, thread) & 0xffffff);
  }

  private void apply(Swap swap) {
    int spare = vector == buffers[0] ? 1 : 0;
    int[] image = system.widen(buffers[spare]);
    buffers[spare] = image;
    Attack.copyImage(vector, swap, image);
    system.setThreadInBlock(image, swap.thread(system.threadInBlock(vector)));
    for (int thread = 0; thread < system.threads; thread++) {
      int reserved = system.reservation(vector, thread);
      system.setThread(
          image,
          swap.thread(thread),
          swap.local(thread, system.localNumber(vector, thread)),
          reserved == 0 ? 0 : 2 * (swap.cell(reserved / 2 - 1) + 1) + reserved % 2);
    }
    for (int cell = 0; cell < system.cellsIn(image); cell++) {
      int from = swap.cell(cell);
      system.setValue(image, cell, swap.value(from, system.value(vector, from)));
    }
    vector = image;
    monitor = monitors.image(monitor, swap);
    int wasFirst = moved[swap.first] ^ swap.first;
    moved[swap.first] = moved[swap.second] ^ swap.second ^ swap.first;
    moved[swap.second] = wasFirst ^ swap.second;
  }

  /** Returns the vector last sorted, which the next call may reuse. */
  int[] vector() {
    return vector;
  }

  /** Returns the monitor that goes with it. */
  int monitor() {
    return monitor;
  }

  /** Returns the number that a thread had before a renumbering. */
  int before(int renumbering, int thread) {
    return Tuples.at(renumberings.get(renumbering), thread) ^ thread;
  }

  long bytes() {
    return renumberings.bytes() + monitors.bytes();
  }
}
