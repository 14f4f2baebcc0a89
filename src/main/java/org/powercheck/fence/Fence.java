package org.powercheck.fence;

import java.util.Optional;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Evidence;
import org.powercheck.power.Witness;
import org.powercheck.program.Barrier;
import org.powercheck.syntax.FencePlace;

/**
 * A fence of a repaired program. An optimal repair has, for every fence, a replayed run that goes
 * wrong without that one fence. Such runs have the input's line numbers.
 *
 * @param place where it stands in the input, and what was written there
 * @param prevents the run, if it violates robustness
 * @param preventsFailure the run, if an assertion fails or a thread hangs in it
 */
public record Fence(
    FencePlace place,
    Barrier barrier,
    int cost,
    Optional<Witness> prevents,
    Optional<Counterexample> preventsFailure) {
  /** Makes a fence of a repair for robustness. */
  public Fence(FencePlace place, Barrier barrier, int cost, Optional<Witness> prevents) {
    this(place, barrier, cost, prevents, Optional.empty());
  }

  /** Returns the run that this fence prevents, of whichever kind. */
  public Optional<Evidence> evidence() {
    return preventsFailure.map(Evidence.class::cast).or(() -> prevents);
  }
}
