package org.powercheck.explicit;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.powercheck.explicit.ThreadCode.Op;

/** A thread's control state and registers, at a point where other threads may run. */
final class Local {
  /** The number of the state of a thread that runs no further. */
  static final int HALTED = 0;

  final int id;
  final int state;
  final long[] registers;
  final Future future;
  final BitSet live;

  /** An assertion that fails here, if the search looks for one. */
  @Nullable Op failing;

  /** The instructions that can run next, once they have been asked for. */
  Move @Nullable [] moves;

  Local(int id, int state, long[] registers, Future future, BitSet live) {
    this.id = id;
    this.state = state;
    this.registers = registers;
    this.future = future;
    this.live = live;
  }
}
