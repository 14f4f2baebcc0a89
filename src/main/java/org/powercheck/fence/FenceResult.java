package org.powercheck.fence;

import java.util.List;
import org.powercheck.power.Witness;
import org.powercheck.syntax.FencePlace;

/** The outcome of repairing one program. */
public sealed interface FenceResult {
  /** Returns what the result rests on, or why there is no repair, as a phrase. */
  String basis();

  /**
   * A text that was read back and proved robust, with no bound on loops.
   *
   * @param fences the fences added, in the order of the text; with weakening, also the written ones
   *     that stay
   * @param dropped the written fences that weakening removed
   * @param lowerBound no robust choice of fences costs less
   * @param notices things to tell the user that do not affect the repair
   */
  record Repaired(
      String text,
      List<Fence> fences,
      List<FencePlace> dropped,
      long lowerBound,
      String basis,
      List<String> notices)
      implements FenceResult {
    /** Copies the lists. */
    public Repaired {
      fences = List.copyOf(fences);
      dropped = List.copyOf(dropped);
      notices = List.copyOf(notices);
    }

    /** Returns the cost of the {@link #fences()} together. */
    public long cost() {
      return fences.stream().mapToLong(Fence::cost).sum();
    }

    /** Whether it is proved that no robust choice of fences costs less. */
    public boolean optimal() {
      return cost() == lowerBound;
    }
  }

  /**
   * No choice of fences makes the program robust, because its text has no place for one.
   *
   * @param witness a violation that remains with the strongest fence at every place
   */
  record Impossible(Witness witness, String basis) implements FenceResult {}

  /** A limit was reached, or the repair was cancelled, before any text was proved robust. */
  record Undecided(String basis) implements FenceResult {}
}
