package org.powercheck.smt.options;

import org.powercheck.program.Program;

/** Which orders of events the search for a cycle considers. Other searches have free clocks. */
public sealed interface ClockMode {
  /** Returns the degree that the paper's normal-form theorem calls enough: |P|+3. */
  static int fullDegree(Program program) {
    return program.threads().size() + 3;
  }

  /** Normal forms where the theorem covers the program, and free clocks elsewhere. */
  record Automatic() implements ClockMode {}

  /** The normal forms of the full degree. */
  record Full() implements ClockMode {}

  /** Every order: the machine without normal form. */
  record Free() implements ClockMode {}

  /** The normal forms of at most this many parts. */
  record Parts(int count) implements ClockMode {
    private static final int MOST = 1000;

    /** Checks the number of parts. */
    public Parts {
      if (count < 1 || count > MOST) {
        throw new IllegalArgumentException("a degree is from 1 to " + MOST + ", not " + count);
      }
    }
  }
}
