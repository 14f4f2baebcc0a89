package org.powercheck.smt.rules;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.powercheck.smt.unroll.Step;
import org.powercheck.solver.IntVariable;

/** The time of an event. */
public final class Clock {
  /** The events of one instruction, in the order in which they happen. */
  public enum Kind {
    SATISFY,
    COMMIT,
    PROPAGATE,
    ACKNOWLEDGE,
    /** No event, but a time that stands for several. */
    JOIN
  }

  public final int index;
  public final Kind kind;
  public final IntVariable variable;

  /** Null for a join. */
  public final @Nullable Step step;

  /** The thread that a propagation reaches. */
  public final int to;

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
