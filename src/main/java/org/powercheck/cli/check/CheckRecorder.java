package org.powercheck.cli.check;

import java.util.List;
import org.powercheck.cli.io.Failure;

/** Keeps the results of {@code check} somewhere else than on standard output. */
interface CheckRecorder {
  /** Takes the next result, in input order. */
  void add(CheckView view);

  /**
   * Is called after the last result of a run that was not interrupted.
   *
   * @param unrecorded the results that could not be shown or saved, which raise the exit code too
   */
  default void finish(List<Failure> unrecorded) {}
}
