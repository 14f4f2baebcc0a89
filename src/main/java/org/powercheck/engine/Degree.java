package org.powercheck.engine;

import org.powercheck.program.Program;

/**
 * Which orders of events the SMT engine considers when it looks for a violation of robustness.
 * Public API.
 */
public sealed interface Degree {
  /** Returns the number of parts that the normal-form theorem calls enough: |P|+3. */
  static int full(Program program) {
    return program.threads().size() + 3;
  }

  /** Normal forms where the paper's theorem covers the program, and free clocks elsewhere. */
  record Automatic() implements Degree {}

  /** The normal forms of |P|+3 parts, for a program of |P| threads. */
  record Full() implements Degree {}

  /** Every order of events, in normal form or not. */
  record Free() implements Degree {}

  /** The normal forms of at most this many parts. Below |P|+3, finding nothing proves nothing. */
  record Parts(int count) implements Degree {
    /** The most parts that can be asked for. */
    public static final int MOST = 1000;

    /** Checks the number of parts. */
    public Parts {
      if (count < 1 || count > MOST) {
        throw new IllegalArgumentException("a degree is from 1 to " + MOST + ", not " + count);
      }
    }
  }
}
