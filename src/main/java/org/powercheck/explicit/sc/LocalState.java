package org.powercheck.explicit.sc;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.powercheck.explicit.sc.ThreadCode.Op;

/** A thread's control state and registers, at a point where other threads may run. */
public final class LocalState {
  /** The number of the state of a thread that runs no further. */
  static final int HALTED = 0;

  public final int id;
  final int state;
  final long[] registers;
  public final RemainingAccesses future;
  public final BitSet live;

  /** An assertion that fails here, if the search looks for one. */
  public @Nullable Op failing;

  /** A point that the reader could not follow, if the thread stands at one. */
  public @Nullable Op unsupported;

  /**
   * The thread has made a {@code lwarx}, and its {@code stwcx.} is next and would only retry if it
   * failed.
   */
  public boolean inPair;

  /** The instructions that can run next, once they have been asked for. */
  Move @Nullable [] moves;

  LocalState(int id, int state, long[] registers, RemainingAccesses future, BitSet live) {
    this.id = id;
    this.state = state;
    this.registers = registers;
    this.future = future;
    this.live = live;
  }
}
