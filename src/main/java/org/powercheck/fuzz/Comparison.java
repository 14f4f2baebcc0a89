package org.powercheck.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.powercheck.power.Witness;

/** The answers of several oracles about one program. */
record Comparison(List<Answer> answers) {
  /** Asks the oracles in turn, and shows each the first violation found before it. */
  static Comparison of(Subject subject, List<Oracle> oracles) {
    List<Answer> answers = new ArrayList<>();
    Optional<Witness> known = Optional.empty();
    for (Oracle oracle : oracles) {
      Optional<Answer> answer = Answer.ask(oracle, subject, known);
      answer.ifPresent(answers::add);
      known = known.or(() -> answer.flatMap(Answer::witness));
    }
    return new Comparison(answers);
  }

  private Optional<Answer> first(Answer.Kind kind) {
    return answers.stream().filter(answer -> answer.kind() == kind).findFirst();
  }

  /** Returns whether the program is robust, if an oracle says; a replayed violation comes first. */
  Optional<Boolean> robust() {
    return first(Answer.Kind.NOT_ROBUST)
        .map(answer -> false)
        .or(() -> first(Answer.Kind.ROBUST).map(answer -> true));
  }

  /** Returns a fault, or else a violation that some oracle denies, or else a giving up. */
  Optional<Conflict> conflict() {
    return first(Answer.Kind.FAULT)
        .map(answer -> about(answer, true))
        .or(this::contradiction)
        .or(() -> first(Answer.Kind.GAVE_UP).map(answer -> about(answer, false)));
  }

  private static Conflict about(Answer answer, boolean disagreement) {
    return new Conflict(disagreement, Set.of(answer.oracle()), answer.toString(), Optional.empty());
  }

  private Optional<Conflict> contradiction() {
    for (Answer finder : answers) {
      for (Answer denier : answers) {
        if (finder.witness().filter(denier::denies).isPresent()) {
          Set<String> parties = Set.of(finder.oracle(), denier.oracle());
          return Optional.of(new Conflict(true, parties, denier + "; " + finder, Optional.empty()));
        }
      }
    }
    return Optional.empty();
  }
}
