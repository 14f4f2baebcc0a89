package org.powercheck.explicit.search;

import com.carrotsearch.hppc.IntArrayDeque;
import java.util.Arrays;

/**
 * The states that are yet to be expanded. They come in the order found, which makes runs short; or
 * else those with the fewest stamps come first, since they are the likeliest to cover others.
 */
final class Frontier {
  private final StateSpace space;

  /** By a measure of their stamps, the states that wait; empty for the order found. */
  private final IntArrayDeque[] queues;

  /** The states from this one on are in no queue yet. */
  private int unseen;

  private int waiting;
  private int lowest;

  Frontier(StateSpace space, boolean byStamps) {
    this.space = space;
    queues = new IntArrayDeque[byStamps ? Long.SIZE + 1 : 0];
    Arrays.setAll(queues, unused -> new IntArrayDeque());
  }

  boolean isEmpty() {
    return waiting == 0 && unseen == space.size();
  }

  /** Removes and returns the next state. There must be one. */
  int take() {
    if (queues.length == 0) {
      return unseen++;
    }
    for (; unseen < space.size(); unseen++) {
      int stamps = space.stampCount(unseen);
      queues[stamps].addLast(unseen);
      lowest = Math.min(lowest, stamps);
      waiting++;
    }
    while (queues[lowest].isEmpty()) {
      lowest++;
    }
    waiting--;
    return queues[lowest].removeFirst();
  }

  long bytes() {
    return 8L * waiting;
  }
}
