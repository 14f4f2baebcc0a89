package org.powercheck.smt.search;

import java.util.Map;
import org.powercheck.power.Computation;
import org.powercheck.program.Observable;

/**
 * A computation in which every thread runs to its end, with the state that the engine claims it
 * ends in. It has yet to be replayed.
 *
 * @param state the value, normalized to its type, of each observable in the program's question
 */
public record FinalRun(Map<Observable, Long> state, Computation computation) {
  /** Which final states to look for. Those that the question's filter rejects never count. */
  public enum Wanted {
    /** Each one that differs in what the question shows. */
    EVERY_STATE,
    /** One in which the condition holds and one in which it does not. */
    EACH_ANSWER
  }
}
