package org.powercheck.power;

import org.jspecify.annotations.Nullable;

/** One execution of an instruction: the {@code index}th that a thread fetched, from 0. */
public record Occurrence(int thread, int index) {
  /** Stands for the initial store of whichever address is meant. Its coherence key is 0. */
  public static final Occurrence INITIAL = new Occurrence(-1, -1);

  /** Whether this is {@link #INITIAL}. */
  public boolean isInitial() {
    return equals(INITIAL);
  }

  @Override
  public String toString() {
    return isInitial() ? "the initial store" : "instruction " + index + " of thread " + thread;
  }

  // Written out, because linking a record's generated methods slows every start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Occurrence that && thread == that.thread && index == that.index;
  }

  @Override
  public int hashCode() {
    return 31 * index + thread;
  }
}
