package org.powercheck.explicit.symmetry;

import com.carrotsearch.hppc.BitMixer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.powercheck.explicit.sc.ScSystem;

/**
 * Gives each thread of a state a number that does not depend on how the threads are numbered: a
 * hash of the whole state as that thread sees it. Any other number would be as sound, and merge
 * less.
 */
public final class Ranks {
  private final Symmetry symmetry;
  private final ScSystem system;
  private final long[] ranks;

  /** By slot, threads first, and by one more than the value, what a part adds to each rank. */
  private final List<List<int @Nullable []>> weights = new ArrayList<>();

  /** Makes a helper for one Java thread. */
  public Ranks(Symmetry symmetry) {
    this.symmetry = symmetry;
    system = symmetry.system;
    ranks = new long[system.threads];
  }

  /**
   * Returns the ranks, in an array that the next call reuses.
   *
   * @param special a cell that plays a part of its own in the state, or -1
   */
  public long[] of(int[] vector, int special) {
    for (int thread = 0; thread < ranks.length; thread++) {
      ranks[thread] = symmetry.isPlain() ? system.localNumber(vector, thread) : 0;
    }
    if (!symmetry.isPlain()) {
      for (int thread = 0; thread < ranks.length; thread++) {
        add(~thread, system.localNumber(vector, thread));
      }
      for (int cell = 0; cell < system.cells.size(); cell++) {
        add(cell, system.value(vector, cell));
      }
      if (special >= 0) {
        add(special, Part.NO_VALUE);
      }
    }
    return ranks;
  }

  private void add(int slot, int value) {
    while (weights.size() <= slot + ranks.length) {
      weights.add(new ArrayList<>());
    }
    List<int @Nullable []> row = weights.get(slot + ranks.length);
    while (row.size() <= value + 1) {
      row.add(null);
    }
    int[] weight = row.get(value + 1);
    if (weight == null) {
      if (slot >= 0 && !symmetry.knows(slot)) {
        return;
      }
      weight = weigh(slot, value);
      row.set(value + 1, weight);
    }
    for (int thread = 0; thread < weight.length; thread++) {
      ranks[thread] += weight[thread];
    }
  }

  /** The weights are so small that the sum of any state's leaves room for a further hash. */
  private int[] weigh(int slot, int value) {
    int[] weight = new int[ranks.length];
    Arrays.setAll(
        weight,
        viewer -> BitMixer.mix32(1 + symmetry.orbitNumber(new Part(viewer, slot, value))) >>> 12);
    return weight;
  }
}
