package org.powercheck.outcomes;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.powercheck.engine.Limit;
import org.powercheck.program.Question;

/**
 * The answer to one program's question.
 *
 * @param states the final states that pass the filter, sorted by their values; if only the
 *     condition was asked about, at most one that satisfies it and one that does not
 * @param basis what the answer rests on, or why it is not exact, as a phrase
 * @param witness a run that ends in a state that satisfies the condition; under {@code forall}, in
 *     one that violates it if there is any
 * @param notices things to tell the user that do not affect the answer
 * @param limits what kept the answer from being exact
 */
public record OutcomeResult(
    Question question,
    List<State> states,
    Coverage coverage,
    String basis,
    Optional<Run> witness,
    List<String> notices,
    Set<Limit> limits) {
  /** Copies the collections. */
  public OutcomeResult {
    states = List.copyOf(states);
    notices = List.copyOf(notices);
    limits = Set.copyOf(limits);
  }

  /** Makes a result that names no limit but the bound. */
  public OutcomeResult(
      Question question,
      List<State> states,
      Coverage coverage,
      String basis,
      Optional<Run> witness,
      List<String> notices) {
    this(
        question,
        states,
        coverage,
        basis,
        witness,
        notices,
        coverage == Coverage.UP_TO_BOUND ? Set.of(Limit.BOUND) : Set.of());
  }

  /** Returns the number of states that satisfy the condition. */
  public int satisfying() {
    return (int) states.stream().filter(State::satisfies).count();
  }

  /** Returns the observation over the runs covered; none if a partial search leaves it open. */
  public Optional<Observation> observation() {
    int satisfying = satisfying();
    if (satisfying > 0 && satisfying < states.size()) {
      return Optional.of(Observation.SOMETIMES);
    }
    return coverage == Coverage.PARTIAL
        ? Optional.empty()
        : Optional.of(satisfying == 0 ? Observation.NEVER : Observation.ALWAYS);
  }

  /** Whether the quantified condition holds of the states found: herd7's {@code Ok}. */
  public boolean isValidated() {
    return switch (question.quantifier()) {
      case EXISTS -> satisfying() > 0;
      case NOT_EXISTS -> satisfying() == 0;
      case FORALL -> satisfying() == states.size();
    };
  }
}
