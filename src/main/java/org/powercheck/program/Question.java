package org.powercheck.program;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What a litmus test asks about its final states.
 *
 * @param filter states in which it does not hold are left out
 * @param shown what a listed state consists of: the test's {@code locations} and the condition's
 *     observables, each once, in herd7's order
 */
public record Question(
    Quantifier quantifier, Proposition condition, Proposition filter, List<Observable> shown) {
  /** The question of a program that asks none. */
  public static final Question NONE =
      new Question(Quantifier.FORALL, Proposition.TRUE, Proposition.TRUE, List.of());

  /** Copies the list. */
  public Question {
    shown = List.copyOf(shown);
  }

  /** Returns every observable that is shown or that the filter or the condition mentions, once. */
  public List<Observable> observed() {
    Set<Observable> all = new LinkedHashSet<>(shown);
    all.addAll(condition.observables());
    all.addAll(filter.observables());
    return List.copyOf(all);
  }

  /** How the condition is meant. */
  public enum Quantifier {
    EXISTS,
    NOT_EXISTS,
    FORALL
  }
}
