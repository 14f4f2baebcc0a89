package org.powercheck.fence;

import java.util.List;
import org.powercheck.syntax.FencePlace;

/** A program's text with a choice of fences written into it, proved or not. */
public sealed interface FencedText permits FenceResult.Repaired, FenceResult.Candidate {
  /** Returns the program, in the format of the input. */
  String text();

  /**
   * Returns the fences added, in the order of the text; with weakening, also the written ones that
   * stay.
   */
  List<Fence> fences();

  /** Returns the written fences that weakening removed. */
  List<FencePlace> dropped();

  /** Returns a cost below which every choice of fences is proved to fail. */
  long lowerBound();

  /** Returns the cost of the {@link #fences()} together. */
  default long cost() {
    return fences().stream().mapToLong(Fence::cost).sum();
  }
}
