package org.powercheck.smt.unroll;

import java.util.List;
import java.util.OptionalLong;
import org.powercheck.power.Effect;
import org.powercheck.power.Trace;

/** One path for each thread, and values that its loads must read. */
public record Guide(List<List<Move>> threads) {
  /**
   * One execution of an instruction.
   *
   * @param result what a load reads, or a {@code stwcx.}'s flag; empty if it is left open
   */
  public record Move(int instructionId, OptionalLong result) {}

  /** Returns the paths of a trace, with every value fixed. */
  public static Guide of(Trace trace) {
    return new Guide(
        trace.threads().stream()
            .map(
                path ->
                    path.stream()
                        .map(node -> new Move(node.instructionId(), resultOf(node.effect())))
                        .toList())
            .toList());
  }

  private static OptionalLong resultOf(Effect effect) {
    if (effect instanceof Effect.Read read) {
      return OptionalLong.of(read.value());
    }
    return OptionalLong.of(effect instanceof Effect.Write ? 1 : 0);
  }
}
