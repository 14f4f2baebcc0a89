package org.powercheck.explicit.monitor;

import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.sc.ScSystem;

/** The ways in which one move can go. */
public enum MoveVariant {
  /** As under SC: a load reads the latest store, a store or {@code stwcx.} writes. */
  PLAIN,
  /** A load reads its own thread's latest store before that is committed. */
  READS_EARLY,
  /** A load reads x. */
  READS_X,
  /** A {@code stwcx.} fails. */
  FAILS;

  /** Returns the variant of an SC step. */
  public static MoveVariant of(Move move, int result) {
    return move.kind == Move.Kind.CONDITIONAL && result == 0 ? FAILS : PLAIN;
  }

  /** Returns the result that a move has in a state, if it goes this way. */
  public int result(ScSystem system, int[] vector, Move move) {
    // What x writes is unknown and can reach no address or branch, so any value will do.
    return this == READS_X || this == FAILS ? 0 : system.resultOf(vector, move);
  }
}
