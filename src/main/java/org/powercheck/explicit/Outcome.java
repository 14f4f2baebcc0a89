package org.powercheck.explicit;

/** The ways in which one move can go. */
enum Outcome {
  /** As under SC: a load reads the latest store, a store or {@code stwcx.} writes. */
  PLAIN,
  /** A load reads its own thread's latest store before that is committed. */
  READS_EARLY,
  /** A load reads x. */
  READS_X,
  /** A {@code stwcx.} fails. */
  FAILS
}
