package org.powercheck.check;

import java.util.Locale;

/** What is known about a property on Power. */
public enum Status {
  /** It is proved, for loops of any length. */
  HOLD,
  /** A counterexample was replayed on the machine. */
  FAIL,
  /** A bound, the time or the memory ran out, or the check was cancelled. */
  UNKNOWN,
  /** The engines contradict each other, or one's run failed replay: a fault in powercheck. */
  DISAGREEMENT;

  /** Returns the status as outputs and expectation tables spell it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
