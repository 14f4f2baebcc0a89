package org.powercheck.explicit.symmetry;

/**
 * A part of a state, as one thread sees it.
 *
 * @param slot a cell, or the complement of a thread's number
 * @param value the number of the cell's value, {@link #NO_VALUE}, or the thread's local state
 */
public record Part(int viewer, int slot, int value) {
  /** Stands for the cell itself, whatever it holds. */
  public static final int NO_VALUE = -1;

  Part image(Swap swap) {
    int thread = swap.thread(viewer);
    if (slot < 0) {
      return new Part(thread, ~swap.thread(~slot), swap.local(~slot, value));
    }
    return new Part(thread, swap.cell(slot), value == NO_VALUE ? value : swap.value(slot, value));
  }
}
