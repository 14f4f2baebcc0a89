package org.powercheck.check;

import java.util.Locale;

/** What can be asked about a program on Power. */
public enum Property {
  /** Power can produce no trace that SC cannot. */
  ROBUSTNESS,
  /** No assertion can fail. */
  ASSERTIONS,
  /** No thread can be left waiting for ever. */
  LIVENESS;

  /** Returns the name that options and outputs use. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
