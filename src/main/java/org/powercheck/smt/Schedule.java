package org.powercheck.smt;

import org.powercheck.program.Program;

/** Which orders of events the SMT engine considers. */
public sealed interface Schedule {
  /** Returns the degree that the paper's normal-form theorem calls enough: |P|+3. */
  static int fullDegree(Program program) {
    return program.threads().size() + 3;
  }

  /** Every order: the machine without normal form. */
  record FreeClocks() implements Schedule {}

  /** The normal forms of at most this many parts. */
  record Degree(int parts) implements Schedule {
    private static final int MOST_PARTS = 1000;

    /** Checks the number of parts. */
    public Degree {
      if (parts < 1 || parts > MOST_PARTS) {
        throw new IllegalArgumentException("a degree is from 1 to " + MOST_PARTS);
      }
    }
  }
}
