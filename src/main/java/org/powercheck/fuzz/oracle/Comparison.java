package org.powercheck.fuzz.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.powercheck.check.portfolio.Answer;
import org.powercheck.engine.Goal;
import org.powercheck.fuzz.sketch.Subject;
import org.powercheck.power.Evidence;

/** The answers of several oracles about one program. */
public record Comparison(Goal goal, List<Answer> answers) {
  /** Asks the oracles in turn, and shows each the first violation found before it. */
  public static Comparison of(Subject subject, List<Oracle> oracles) {
    List<Answer> answers = new ArrayList<>();
    Optional<Evidence> known = Optional.empty();
    for (Oracle oracle : oracles) {
      Optional<Answer> answer = oracle.ask(subject, known);
      answer.ifPresent(answers::add);
      known = known.or(() -> answer.flatMap(Answer::evidence));
    }
    return new Comparison(subject.goal(), answers);
  }

  private Optional<Answer> first(AnswerKind kind) {
    return answers.stream().filter(answer -> AnswerKind.of(answer) == kind).findFirst();
  }

  /** Returns whether the property holds, if an oracle says; a replayed violation comes first. */
  public Optional<Boolean> holds() {
    return first(AnswerKind.VIOLATED)
        .map(answer -> false)
        .or(() -> first(AnswerKind.HOLDS).map(answer -> true));
  }

  /**
   * Returns a fault, or else a violation that some oracle denies, or else a giving up on
   * robustness. For the other properties no method is complete, and to give up is usual.
   */
  public Optional<Conflict> conflict() {
    return first(AnswerKind.FAULT)
        .map(answer -> about(answer, true))
        .or(this::contradiction)
        .or(
            () ->
                first(AnswerKind.GAVE_UP)
                    .filter(it -> goal == Goal.CYCLE)
                    .map(it -> about(it, false)));
  }

  private static Conflict about(Answer answer, boolean disagreement) {
    return new Conflict(
        disagreement, Set.of(answer.engine()), AnswerKind.describe(answer), Optional.empty());
  }

  private Optional<Conflict> contradiction() {
    for (Answer finder : answers) {
      for (Answer denier : answers) {
        if (finder.evidence().filter(denier::rulesOut).isPresent()) {
          Set<String> parties = Set.of(finder.engine(), denier.engine());
          String explanation = AnswerKind.describe(denier) + "; " + AnswerKind.describe(finder);
          return Optional.of(new Conflict(true, parties, explanation, Optional.empty()));
        }
      }
    }
    return Optional.empty();
  }
}
