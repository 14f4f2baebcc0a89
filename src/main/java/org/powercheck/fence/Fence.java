package org.powercheck.fence;

import java.util.Optional;
import org.powercheck.power.Witness;
import org.powercheck.program.Barrier;
import org.powercheck.syntax.FencePlace;

/**
 * A fence of a repaired program.
 *
 * @param place where it stands in the input, and what was written there
 * @param prevents a replayed violation of the repaired program without this one fence, with the
 *     input's line numbers; an optimal repair has one for every fence
 */
public record Fence(FencePlace place, Barrier barrier, int cost, Optional<Witness> prevents) {}
