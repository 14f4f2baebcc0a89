package org.powercheck.explicit;

import com.carrotsearch.hppc.IntObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.powercheck.explicit.ThreadCode.Op;
import org.powercheck.program.Command;

/** An instruction that can run in a {@link Local} state. */
final class Move {
  /** The kinds of instruction that the search tells apart. */
  enum Kind {
    LOCAL,
    LOAD,
    STORE,
    CONDITIONAL
  }

  /**
   * Where a move leads.
   *
   * @param locals the local instructions that run along with it
   */
  @SuppressWarnings("ArrayRecordComponent") // Read in the search's innermost loop; never changed.
  record Arrival(Op[] locals, Local local) {}

  final int thread;
  final Local from;

  /** The place among the moves of {@link #from}. */
  final int index;

  final Op op;
  final Kind kind;

  /** Whether this is a {@code lwarx} or {@code stwcx.}. */
  final boolean atomic;

  /** The cell accessed and the number of the value written; -1 until the move is first made. */
  int cell = -1;

  int value = -1;

  /** The arrival for result 0, and those for other results, by the result's number. */
  @Nullable Arrival first;

  @Nullable IntObjectHashMap<Arrival> others;

  Move(int thread, Local from, int index, Op op) {
    this.thread = thread;
    this.from = from;
    this.index = index;
    this.op = op;
    Command command = op.command();
    if (command instanceof Command.Load load) {
      kind = Kind.LOAD;
      atomic = load.reserve();
    } else if (command instanceof Command.Write) {
      atomic = command instanceof Command.StoreConditional;
      kind = atomic ? Kind.CONDITIONAL : Kind.STORE;
    } else {
      kind = Kind.LOCAL;
      atomic = false;
    }
  }

  boolean writes() {
    return kind == Kind.STORE || kind == Kind.CONDITIONAL;
  }
}
