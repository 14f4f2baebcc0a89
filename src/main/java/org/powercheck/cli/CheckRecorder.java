package org.powercheck.cli;

/** Keeps the results of {@code check} somewhere else than on standard output. */
interface CheckRecorder {
  /** Takes the next result, in input order. */
  void add(CheckEntry entry);

  /** Is called after the last result of a run that was not interrupted. */
  default void finish() {}
}
