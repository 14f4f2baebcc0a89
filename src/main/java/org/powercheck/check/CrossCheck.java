package org.powercheck.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.powercheck.power.Witness;

/** Draws one verdict from the engines' answers, and says what it rests on. */
final class CrossCheck {
  private CrossCheck() {}

  static CheckResult of(List<Answer> answers, Assertions assertions, List<String> notices) {
    List<EngineReport> reports = new ArrayList<>();
    List<Witness> witnesses = new ArrayList<>();
    for (Answer answer : answers) {
      reports.add(answer.report());
      answer.witness().ifPresent(found -> witnesses.add(Shortening.of(found)));
    }
    witnesses.sort(Comparator.comparingInt(found -> found.trace().size()));
    Optional<Witness> witness = witnesses.stream().findFirst();
    Verdict verdict = verdict(answers, witness);
    boolean decided = verdict == Verdict.ROBUST || verdict == Verdict.NOT_ROBUST;
    boolean crossChecked =
        decided && answers.size() > 1 && answers.stream().allMatch(Answer::ranToItsEnd);
    String basis = decided ? basis(answers, verdict) : eachAnswer(answers);
    return new CheckResult(
        verdict, crossChecked, List.copyOf(reports), witness, basis, assertions, notices);
  }

  private static Verdict verdict(List<Answer> answers, Optional<Witness> witness) {
    boolean proved = false;
    for (Answer answer : answers) {
      if (answer.verdict() == Verdict.DISAGREEMENT
          || (witness.isPresent() && answer.rulesOut(witness.get()))) {
        return Verdict.DISAGREEMENT;
      }
      proved |= answer.verdict() == Verdict.ROBUST;
    }
    if (witness.isPresent()) {
      return Verdict.NOT_ROBUST;
    }
    return proved ? Verdict.ROBUST : Verdict.UNKNOWN;
  }

  private static String basis(List<Answer> answers, Verdict verdict) {
    StringJoiner by = new StringJoiner(" and ");
    StringBuilder others = new StringBuilder();
    for (Answer answer : answers) {
      if (answer.verdict() == verdict) {
        by.add(answer.engine());
      } else {
        others.append(answer.ranToItsEnd() ? "; " : "; not cross-checked, ");
        others.append(answer.engine()).append(": ").append(answer.describe());
      }
    }
    String found = verdict == Verdict.ROBUST ? "proved by " + by : "found by " + by + ", replayed";
    return found + (answers.size() == 1 ? "; not cross-checked" : others);
  }

  private static String eachAnswer(List<Answer> answers) {
    if (answers.size() == 1 && answers.get(0).verdict() == Verdict.UNKNOWN) {
      return answers.get(0).message();
    }
    StringJoiner text = new StringJoiner("; ");
    answers.forEach(answer -> text.add(answer.engine() + ": " + answer.describe()));
    return text.toString();
  }
}
