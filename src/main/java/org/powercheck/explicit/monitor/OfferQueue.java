package org.powercheck.explicit.monitor;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The offers that can be made from one state, each with the threads that every mark has passed on
 * its way there. An offer is queued again when a way with fewer turns up.
 */
final class OfferQueue {
  private final Offers offers;
  private final BitSet known = new BitSet();
  private final IntArrayList queue = new IntArrayList();
  private int taken;
  private long[] passed = {};

  OfferQueue(Offers offers) {
    this.offers = offers;
  }

  void clear() {
    known.clear();
    queue.elementsCount = 0;
    taken = 0;
  }

  void add(int offer, long threads) {
    if (passed.length <= offer) {
      passed = Arrays.copyOf(passed, 2 * offers.size());
    }
    boolean isKnown = known.get(offer);
    if (!isKnown || (passed[offer] & ~threads) != 0) {
      passed[offer] = isKnown ? passed[offer] & threads : threads;
      known.set(offer);
      queue.add(offer);
    }
  }

  boolean hasNext() {
    return taken < queue.size();
  }

  int next() {
    return queue.get(taken++);
  }

  long passed(int offer) {
    return passed[offer];
  }

  boolean reachesX() {
    return known.get(Offers.REACHES_X);
  }

  /** Whether a known offer covers this one, and can go to every thread that this one can. */
  boolean isCovered(int offer) {
    BitSet others = offers.coveredBy(offer);
    for (int i = 0; i < queue.size(); i++) {
      int other = queue.get(i);
      if (others.get(other) && (passed[other] & ~passed[offer]) == 0) {
        return true;
      }
    }
    return false;
  }
}
