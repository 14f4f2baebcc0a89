package org.powercheck.fuzz;

import java.util.Optional;
import org.powercheck.engine.EngineResult;
import org.powercheck.power.Witness;

/**
 * One way to decide a program.
 *
 * @param share the part of a run's programs, in per cent, that it is asked about
 */
record Oracle(String name, int share, Check check) {
  /** The deciding itself. */
  interface Check {
    /**
     * Returns nothing if the oracle does not take the program. A finding of "none within the bound"
     * needs the figure {@code bound}.
     *
     * @param known a violation, if an earlier oracle found one
     */
    Optional<EngineResult> apply(Subject subject, Optional<Witness> known);
  }

  /** Asks an oracle that takes every program. */
  Answer ask(Sketch sketch) {
    return Answer.ask(this, Subject.of(sketch), Optional.empty()).orElseThrow();
  }
}
