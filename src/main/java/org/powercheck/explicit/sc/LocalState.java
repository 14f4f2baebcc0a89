package org.powercheck.explicit.sc;

import java.util.BitSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.powercheck.explicit.sc.ThreadCode.Op;
import org.powercheck.program.Command;

/** A thread's control state and registers, at a point where other threads may run. */
public final class LocalState {
  /** The number of the state of a thread that runs no further. */
  public static final int HALTED = 0;

  public final int id;

  /** The control state, or -1 if the thread runs no further. */
  public final int state;

  final long[] registers;
  public final RemainingAccesses future;
  public final BitSet live;

  /** An assertion that fails here, if the search looks for one. */
  public final @Nullable Op failing;

  /** A point that the reader could not follow, if the thread stands at one. */
  public final @Nullable Op unsupported;

  /**
   * The thread has made a {@code lwarx}, and its {@code stwcx.} is next and would only retry if it
   * failed.
   */
  public final boolean inPair;

  /** The thread has ended here, or runs no further. */
  final boolean mayEnd;

  /** The instructions that can run next, once they have been asked for. */
  volatile Move @Nullable [] moves;

  /** Makes the state of a thread that runs no further. */
  LocalState() {
    id = HALTED;
    state = -1;
    registers = new long[0];
    future = new RemainingAccesses();
    live = new BitSet();
    failing = null;
    unsupported = null;
    inPair = false;
    mayEnd = true;
    moves = new Move[0];
  }

  LocalState(
      int id, ThreadCode code, int state, long[] registers, boolean inPair, Predicate<Op> fails) {
    this.id = id;
    this.state = state;
    this.registers = registers;
    this.inPair = inPair;
    future = code.future(state);
    live = code.live(state);
    mayEnd = code.automaton.exits().contains(state);
    Op failed = null;
    Op unknown = null;
    for (int next : code.automaton.outgoing(state)) {
      Op op = code.ops().get(next);
      failed = fails.test(op) ? op : failed;
      unknown = op.command() instanceof Command.Unsupported ? op : unknown;
    }
    failing = failed;
    unsupported = unknown;
  }

  /** Whether a state of a thread of the same shape differs in nothing but its registers' values. */
  public boolean isLike(LocalState other) {
    return state == other.state
        && inPair == other.inPair
        && (failing == null ? -1 : failing.id())
            == (other.failing == null ? -1 : other.failing.id());
  }
}
