package org.powercheck.syntax.pwr.translate;

import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Extent;
import org.powercheck.syntax.text.Source;

/** Keeps inlining and unrolling within limits, over all threads of a program. */
public final class Expansion {
  /** Statements, operations and instructions of all threads, inlined and unrolled. */
  private static final int MAX_STEPS = 1_000_000;

  /** Levels of statements and operators once procedures are inlined. */
  private static final int MAX_NESTING = 500;

  private final Source source;
  private int size;
  private int depth;

  public Expansion(Source source) {
    this.source = source;
  }

  /** Counts one step of the translation. */
  void count(Extent at) throws SyntaxException {
    source.checkStop();
    if (++size > MAX_STEPS) {
      throw source.error(
          at,
          "with procedures inlined and loops unrolled, the threads have more than "
              + MAX_STEPS
              + " operations");
    }
  }

  /** Counts a step that contains others, until {@link #leave}. */
  void enter(Extent at) throws SyntaxException {
    count(at);
    if (++depth > MAX_NESTING) {
      throw source.error(
          at, "with procedures inlined, this is nested more than " + MAX_NESTING + " levels deep");
    }
  }

  void leave() {
    depth--;
  }
}
