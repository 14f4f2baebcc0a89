package org.powercheck.program;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;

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

  /**
   * Whether a final state goes against the condition, read as a claim: {@code exists P} and {@code
   * ~exists P} claim that P never holds, and {@code forall P} that it always does.
   */
  public boolean isRefutedBy(ToLongFunction<Observable> state) {
    return filter.holds(state) && condition.holds(state) != (quantifier == Quantifier.FORALL);
  }

  /** Whether the condition claims anything; {@code forall (true)} does not. */
  public boolean isClaim() {
    // Not equals(), because linking a record's generated methods slows every start.
    return quantifier != Quantifier.FORALL
        || !(condition instanceof Proposition.All all && all.operands().isEmpty());
  }

  /** How the condition is meant. */
  public enum Quantifier {
    EXISTS,
    NOT_EXISTS,
    FORALL
  }
}
