package org.powercheck.explicit;

/** The first fields of a state's vector: which instruction x is, and how far the attack has got. */
final class Attack {
  static final int FIELDS = 3;

  /** The phases of a run. */
  enum Phase {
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
  static void set(int[] vector, Phase phase, int thread, int cell) {
    vector[0] = phase.ordinal();
    vector[1] = thread;
    vector[2] = cell;
  }

  static Phase phase(int[] vector) {
    return PHASES[vector[0]];
  }

  /** Returns x's thread. */
  static int thread(int[] vector) {
    return vector[1];
  }

  /** Returns the cell that x accesses. */
  static int cell(int[] vector) {
    return vector[2];
  }

  /** Whether x is this thread's store to this cell, and has its place in coherence order. */
  static boolean isPlacedStore(int[] vector, int thread, int cell) {
    return phase(vector) == Phase.LATE && thread(vector) == thread && cell(vector) == cell;
  }
}
