package org.powercheck.explicit.monitor;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.table.Tuples;

/**
 * Numbers the ways in which a mark can wait in memory for another thread. An <em>offer</em> is a
 * cell with its block. One covers another if it has all its marks and no greater stamp.
 */
final class Offers {
  /** Stands among offers for getting to x in time. */
  static final int REACHES_X = 0;

  /** The offer of x itself: to be a store that comes after it, or a load that reads it. */
  static final int OF_X = 1;

  /** An offer without marks or stamps. */
  static final int NONE = 2;

  private record Offer(int cell, int block, BitSet coveredBy) {}

  private final Monitors monitors;
  private final Subsumption subsumption;
  private final List<Offer> offers = new ArrayList<>();
  private final LongIntHashMap numbers = new LongIntHashMap();

  Offers(Monitors monitors) {
    this.monitors = monitors;
    subsumption = new Subsumption(monitors, true);
    while (offers.size() <= NONE) {
      offers.add(new Offer(-1, 0, new BitSet()));
    }
  }

  int of(int cell, int block) {
    long key = (long) cell << Integer.SIZE | block;
    int known = numbers.get(key);
    if (known == 0) {
      known = add(new Offer(cell, block, new BitSet()));
      numbers.put(key, known);
    }
    return known;
  }

  /** Two offers can cover each other. Only the earlier then counts as covering. */
  private int add(Offer added) {
    int slot = monitors.cellSlot(added.cell());
    for (int number = 0; number < offers.size(); number++) {
      Offer other = offers.get(number);
      if (other.cell() != added.cell()) {
        continue;
      }
      if (subsumption.blockCovers(slot, other.block(), added.block())) {
        added.coveredBy().set(number);
      } else if (subsumption.blockCovers(slot, added.block(), other.block())) {
        other.coveredBy().set(offers.size());
      }
    }
    offers.add(added);
    return offers.size() - 1;
  }

  int size() {
    return offers.size();
  }

  int cell(int offer) {
    return offers.get(offer).cell();
  }

  /**
   * Returns an offer with something of a cell's block that no later store takes away: one thread
   * that its stores cannot reach before x. Keeping all such threads would make too many offers.
   */
  int lasting(int cell, int block) {
    int[] whole = monitors.blocks.get(block);
    for (int thread = 0; thread < monitors.threads; thread++) {
      int stamp = monitors.stamps.only(Tuples.at(whole, Monitors.touched(thread)), thread);
      if (stamp != Stamps.EMPTY) {
        int[] part = new int[Monitors.touched(thread) + 1];
        part[Monitors.touched(thread)] = stamp;
        return of(cell, monitors.blocks.intern(part, part.length));
      }
    }
    return NONE;
  }

  /** Returns the monitor that is empty but for an offer. */
  int monitor(int offer) {
    return offer == NONE
        ? 0
        : monitors.only(monitors.cellSlot(cell(offer)), offers.get(offer).block());
  }

  /** Whether an access gets a mark from an offer. */
  boolean marks(int offer, Move access) {
    return access.cell == cell(offer)
        && Monitors.marks(monitors.blocks.get(offers.get(offer).block()), access);
  }

  /** Returns the other offers that cover this one. The caller must not change the set. */
  BitSet coveredBy(int offer) {
    return offers.get(offer).coveredBy();
  }
}
