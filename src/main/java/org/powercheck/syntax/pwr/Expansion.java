package org.powercheck.syntax.pwr;

import org.powercheck.syntax.SyntaxException;

/** Keeps inlining and unrolling within the {@link Limits}, over all threads of a program. */
final class Expansion {
  private final Listing source;
  private int size;
  private int depth;

  Expansion(Listing source) {
    this.source = source;
  }

  /** Counts one step of the translation. */
  void count(Extent at) throws SyntaxException {
    if (++size > Limits.EXPANSION) {
      throw source.error(
          at,
          "with procedures inlined and loops unrolled, the threads have more than "
              + Limits.EXPANSION
              + " operations");
    }
  }

  /** Counts a step that contains others, until {@link #leave}. */
  void enter(Extent at) throws SyntaxException {
    count(at);
    if (++depth > Limits.INLINED_NESTING) {
      throw source.error(
          at,
          "with procedures inlined, this is nested more than "
              + Limits.INLINED_NESTING
              + " levels deep");
    }
  }

  void leave() {
    depth--;
  }
}
