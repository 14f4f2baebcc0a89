package org.powercheck.check;

import java.util.Locale;

/** What is known about a program's robustness. */
public enum Verdict {
  /** A complete search found no violation. */
  ROBUST,
  /** A violation was replayed on the machine. */
  NOT_ROBUST,
  /** A bound, the time or the memory ran out, or the check was cancelled. */
  UNKNOWN,
  /** The engines contradict each other, or one's violation failed replay: a fault in powercheck. */
  DISAGREEMENT;

  /** Returns the verdict as outputs and expectation tables spell it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
