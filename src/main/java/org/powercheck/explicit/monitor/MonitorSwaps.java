package org.powercheck.explicit.monitor;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.symmetry.Swap;
import org.powercheck.explicit.symmetry.Symmetry;
import org.powercheck.explicit.table.Tuples;

/** Makes the images of monitors under swaps, and remembers them. */
public final class MonitorSwaps {
  private final ScSystem system;
  private final Monitors monitors;
  private final boolean movesCells;
  private final LongIntHashMap swappedMonitors = new LongIntHashMap();
  private final LongIntHashMap swappedBlocks = new LongIntHashMap();
  private final IntArrayList shapes = new IntArrayList();

  /** Takes the monitors of a search of the symmetry's system. */
  public MonitorSwaps(Symmetry symmetry, Monitors monitors) {
    system = symmetry.system;
    movesCells = !symmetry.isPlain();
    this.monitors = monitors;
  }

  /** Returns a hash of which of a thread's marks and stamps are empty, which no swap changes. */
  public int shape(int monitor, int thread) {
    int block = Tuples.at(monitors.tuples.get(monitor), Monitors.threadSlot(thread));
    while (shapes.size() <= block) {
      int[] stamps = monitors.blocks.get(shapes.size());
      int shape = 0;
      for (int i = 0; i < (movesCells ? Monitors.REGISTERS : stamps.length); i++) {
        shape = 3 * shape + Integer.signum(Tuples.at(stamps, i)) + 1;
      }
      shapes.add(shape);
    }
    return shapes.get(block);
  }

  /** Returns the number of a monitor's image. */
  public int image(int monitor, Swap swap) {
    if (monitor == 0) {
      return 0;
    }
    long key = key(monitor, swap);
    int known = swappedMonitors.get(key);
    if (known == 0) {
      known = swapMonitor(monitors.tuples.get(monitor), swap);
      swappedMonitors.put(key, known);
    }
    return known;
  }

  private static long key(long number, Swap swap) {
    return number << 16 | swap.first << 8 | swap.second;
  }

  private int swapMonitor(int[] old, Swap swap) {
    int firstCell = monitors.cellSlot(0);
    int[] tuple = new int[monitors.cellSlot(system.cells.size())];
    for (int slot = 0; slot < old.length; slot++) {
      if (old[slot] != 0) {
        int image =
            slot < firstCell
                ? Monitors.threadSlot(swap.thread(slot - 1))
                : monitors.cellSlot(swap.cell(slot - firstCell));
        tuple[image] = blockImage(old[slot], Math.min(slot, firstCell), swap);
      }
    }
    return monitors.tuples.intern(tuple, tuple.length);
  }

  private int blockImage(int block, int slot, Swap swap) {
    long key = key((long) block << Byte.SIZE | slot, swap);
    int known = swappedBlocks.get(key);
    if (known == 0) {
      known = swapBlock(monitors.blocks.get(block), slot, swap);
      swappedBlocks.put(key, known);
    }
    return known;
  }

  private int swapBlock(int[] old, int slot, Swap swap) {
    boolean ofCell = slot == monitors.cellSlot(0);
    int[] block = new int[Math.max(old.length + system.cells.size(), monitors.cellBlockLength())];
    block[Monitors.MARKS] = old[Monitors.MARKS];
    for (int i = Monitors.MARKS + 1; i < old.length; i++) {
      if (ofCell && i == Monitors.WRITER) {
        block[i] = swap.thread(old[i] - 1) + 1;
      } else if (old[i] != Stamps.EMPTY) {
        block[placeOfImage(i, slot, swap)] = stampImage(old[i], swap);
      }
    }
    return monitors.blocks.intern(block, block.length);
  }

  /** The end of each block has stamps by thread, or in a thread's block by cell. */
  private int placeOfImage(int place, int slot, Swap swap) {
    if (slot == 0) {
      return Monitors.X_READERS + swap.thread(place - Monitors.X_READERS);
    }
    if (slot == monitors.cellSlot(0)) {
      int offset = place - Monitors.touched(0);
      return offset < 0 ? place : Monitors.touched(swap.thread(offset / 2)) + offset % 2;
    }
    int byCell = Monitors.ready(system.code.get(slot - 1).automaton.registers().size());
    return place < byCell ? place : byCell + swap.cell(place - byCell);
  }

  private int stampImage(int stamp, Swap swap) {
    long both = 1L << swap.first | 1L << swap.second;
    long threads = monitors.stamps.threads(stamp);
    return Long.bitCount(threads & both) == 1
        ? monitors.stamps.of(threads ^ both, monitors.stamps.keys(stamp))
        : stamp;
  }

  /** Returns the memory that the remembered images take. */
  public long bytes() {
    return 12L * (swappedMonitors.keys.length + swappedBlocks.keys.length);
  }
}
