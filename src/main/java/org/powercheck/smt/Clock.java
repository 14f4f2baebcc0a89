package org.powercheck.smt;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.powercheck.smt.unroll.Step;
import org.powercheck.solver.IntVariable;

/** The time of an event. */
final class Clock {
  /** The events of one instruction, in the order in which they happen. */
  enum Kind {
    SATISFY,
    COMMIT,
    PROPAGATE,
    ACKNOWLEDGE,
    /** No event, but a time that stands for several. */
    JOIN
  }

  final int index;
  final Kind kind;
  final IntVariable variable;

  /** Null for a join. */
  final @Nullable Step step;

  /** The thread that a propagation reaches. */
  final int to;

  /** The indices of clocks that precede this one unconditionally. */
  final BitSet earlier = new BitSet();

  Clock(int index, Kind kind, IntVariable variable, @Nullable Step step, int to) {
    this.index = index;
    this.kind = kind;
    this.variable = variable;
    this.step = step;
    this.to = to;
  }
}
