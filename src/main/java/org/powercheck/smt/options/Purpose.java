package org.powercheck.smt.options;

import java.util.List;
import org.powercheck.engine.Goal;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;

/** What a formula is made to find. That decides which values and which rounds of loops matter. */
public enum Purpose {
  CYCLE,
  FAILURE,
  HANG,
  FINAL_STATES;

  /** Returns the purpose of a search for a goal. */
  public static Purpose of(Goal goal) {
    return switch (goal) {
      case CYCLE -> CYCLE;
      case FAILURE -> FAILURE;
      case HANG -> HANG;
    };
  }

  /** Returns the registers and locations whose final values matter. */
  public List<Observable> observed(Program program) {
    return this == FINAL_STATES || (this == FAILURE && program.question().isClaim())
        ? program.question().observed()
        : List.of();
  }
}
