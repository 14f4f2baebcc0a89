package org.powercheck.solver;

import java.util.List;

/** What a formula, or its negation, says. */
public sealed interface Gate {
  /** A Boolean unknown; a problem numbers them from 0. */
  record Variable(int index, Name name) implements Gate {}

  /** {@code left - right <= most}. */
  record Difference(IntVariable left, IntVariable right, int most) implements Gate {
    Difference negated() {
      return new Difference(/* left= */ right, /* right= */ left, -most - 1);
    }
  }

  /** All of the operands hold. */
  record Conjunction(List<Formula> operands) implements Gate {}
}
