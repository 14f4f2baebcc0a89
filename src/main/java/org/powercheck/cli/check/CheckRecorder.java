package org.powercheck.cli.check;

/** Keeps the results of {@code check} somewhere else than on standard output. */
interface CheckRecorder {
  /** Takes the next result, in input order. */
  void add(CheckView view);

  /** Is called after the last result of a run that was not interrupted. */
  default void finish() {}
}
