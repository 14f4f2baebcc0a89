package org.powercheck.outcomes;

/** How much of a program's behaviour an answer covers. */
public enum Coverage {
  /** Every run. */
  EXACT,
  /** The runs within the bound, which cut off some. */
  UP_TO_BOUND,
  /** Not even those: the time or the memory ran out, or the search was cancelled. */
  PARTIAL
}
