package org.powercheck.outcomes;

import java.util.List;

/**
 * A final state that Power can produce.
 *
 * @param values those of the question's shown observables, in their order, normalized to their
 *     types
 * @param satisfies whether the test's condition holds, before its quantifier is applied
 */
public record State(List<Long> values, boolean satisfies, UnderSc underSc) {
  /** Whether sequential consistency can produce a state too. */
  public enum UnderSc {
    POSSIBLE,
    IMPOSSIBLE,
    /** The SC runs were not searched, or not to their end. */
    UNKNOWN
  }

  /** Copies the values. */
  public State {
    values = List.copyOf(values);
  }
}
