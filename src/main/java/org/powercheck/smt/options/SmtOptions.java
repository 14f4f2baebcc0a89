package org.powercheck.smt.options;

import java.util.Set;
import org.powercheck.engine.Degree;

/**
 * How the SMT engine searches. The bound is the most times that a run may execute one instruction.
 * It starts at the first bound and grows, while it cuts off some run, up to the last.
 */
public record SmtOptions(
    Set<SmtReduction> reductions, Degree degree, int firstBound, int lastBound) {
  /** The last bound of a search that only its budget or the size of its formula ends. */
  public static final int NO_LAST_BOUND = Integer.MAX_VALUE;

  /** Copies the reductions and checks the bounds. */
  public SmtOptions {
    reductions = Set.copyOf(reductions);
    if (firstBound < 1 || lastBound < firstBound) {
      throw new IllegalArgumentException(
          "bounds must rise from at least 1, not from " + firstBound + " to " + lastBound);
    }
  }

  /** Returns every reduction, the automatic choice of degree, and bounds that grow from 1. */
  public static SmtOptions defaults() {
    return new SmtOptions(SmtReduction.ALL, new Degree.Automatic(), 1, NO_LAST_BOUND);
  }

  /** Returns these options with only some reductions. */
  public SmtOptions withReductions(Set<SmtReduction> enabled) {
    return new SmtOptions(enabled, degree, firstBound, lastBound);
  }

  /** Returns these options with another degree. */
  public SmtOptions withDegree(Degree mode) {
    return new SmtOptions(reductions, mode, firstBound, lastBound);
  }

  /** Returns these options with another first and last bound. */
  public SmtOptions withBounds(int first, int last) {
    return new SmtOptions(reductions, degree, first, last);
  }
}
