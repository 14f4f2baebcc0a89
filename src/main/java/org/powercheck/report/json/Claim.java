package org.powercheck.report.json;

import java.util.Locale;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Evidence;
import org.powercheck.power.Failure;

/** What a witness file says of its computation, beside that Power can run it. */
public enum Claim {
  /** Its trace has a cycle, so the program is not robust. */
  VIOLATION(1),
  /** Nothing more. */
  RUN(1),
  /** An assertion fails in it, or it ends in a state that a litmus test's condition forbids. */
  FAILURE(2),
  /** After it a thread waits for ever. */
  HANG(2);

  private final int version;

  Claim(int version) {
    this.version = version;
  }

  /** Returns what a replayed run shows. */
  public static Claim of(Evidence evidence) {
    if (evidence instanceof Counterexample failed) {
      return failed.failure() instanceof Failure.Hang ? HANG : FAILURE;
    }
    return VIOLATION;
  }

  /** Returns the claim as the file spells it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the first version of the format that has this claim. */
  int version() {
    return version;
  }
}
