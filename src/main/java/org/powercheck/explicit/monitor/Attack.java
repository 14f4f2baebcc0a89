package org.powercheck.explicit.monitor;

import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.symmetry.Swap;

/** The first fields of a state's vector: which instruction x is, and how far the attack has got. */
public final class Attack {
  public static final int FIELDS = 4;

  /** The phases of a run. */
  public enum Phase {
    /** Plain SC: nothing has happened after x yet. */
    NONE,
    /** x is a load, and the first store that it does not see has run. */
    LOAD,
    /** x is a store, and a load has read it. Stores to its cell are still coherence-before it. */
    EARLY,
    /** x is a store, and a coherence-later one has run. */
    LATE;

    boolean isStore() {
      return this == EARLY || this == LATE;
    }
  }

  private static final Phase[] PHASES = Phase.values();

  private Attack() {}

  @SuppressWarnings("EnumOrdinal") // The number never leaves the search.
  public static void set(int[] vector, Phase phase, int thread, int cell) {
    vector[0] = phase.ordinal();
    vector[1] = thread;
    vector[2] = cell;
  }

  public static Phase phase(int[] vector) {
    return PHASES[vector[0]];
  }

  /** Returns x's thread. */
  public static int thread(int[] vector) {
    return vector[1];
  }

  /** Returns the cell that x accesses. */
  public static int cell(int[] vector) {
    return vector[2];
  }

  /**
   * Returns the number of the value that x's cell had when x took its place: what x reads, or what
   * the {@code lwarx} of x reads. It is kept only where it could make a load futile.
   */
  public static int overwritten(int[] vector) {
    return vector[3] - 1;
  }

  /** Returns a number that tells apart the phase, the thread and the cell. */
  static long key(int[] vector) {
    return (long) cell(vector) << Integer.SIZE | thread(vector) << 2 | vector[0];
  }

  /** Gives another vector the image of these fields under a swap. */
  public static void copyImage(int[] vector, Swap swap, int[] image) {
    boolean attacked = phase(vector) != Phase.NONE;
    image[0] = vector[0];
    image[1] = attacked ? swap.thread(thread(vector)) : 0;
    image[2] = attacked ? swap.cell(cell(vector)) : 0;
    image[3] = vector[3] == 0 ? 0 : 1 + swap.value(cell(vector), overwritten(vector));
  }

  /** Gives x its place in coherence order, after the stores made so far. */
  static void place(ScSystem system, int[] vector, boolean keepsValue) {
    if (keepsValue) {
      vector[3] = 1 + system.value(vector, cell(vector));
    }
    if (phase(vector) == Phase.LATE) {
      // Reservations made by reading x are pinned, and survive x. x's own survives what follows it.
      system.breakReservations(vector, cell(vector), thread(vector));
      system.unpinAll(vector);
      system.pin(vector, thread(vector), cell(vector));
    }
  }
}
