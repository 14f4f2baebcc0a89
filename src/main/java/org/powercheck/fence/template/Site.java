package org.powercheck.fence.template;

import java.util.List;
import java.util.Optional;
import org.powercheck.program.Barrier;
import org.powercheck.syntax.FencePlace;

/**
 * A place at which the search may choose. Level 0 is no fence, and level {@code n} is the ladder's
 * {@code n}th barrier. Each forbids all that the ones below it do.
 */
public record Site(FencePlace place, List<Barrier> ladder) {
  private static final List<Barrier> LADDER = List.of(Barrier.ISYNC, Barrier.LWSYNC, Barrier.SYNC);

  /** Allows any fence. An {@code eieio} is not on the ladder, so it can only stay or go. */
  public static Site open(FencePlace place) {
    boolean eieio = place.existing().equals(Optional.of(Barrier.EIEIO));
    return new Site(place, eieio ? List.of(Barrier.EIEIO) : LADDER);
  }

  /** Allows nothing stronger than what is written. */
  public Site capped() {
    return new Site(place, ladder.subList(0, written()));
  }

  public int top() {
    return ladder.size();
  }

  /** Returns the level of the input. */
  public int written() {
    return place.existing().map(barrier -> ladder.indexOf(barrier) + 1).orElse(0);
  }

  public Optional<Barrier> at(int level) {
    return level == 0 ? Optional.empty() : Optional.of(ladder.get(level - 1));
  }
}
