package org.powercheck.check.portfolio;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.powercheck.check.EngineReport;
import org.powercheck.check.Status;
import org.powercheck.check.Verdict;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.power.Evidence;

/** Draws one answer to a query from the engines' answers, and says what it rests on. */
final class CrossCheck {
  final Status status;

  /** The shortest violation that was found. */
  final Optional<Evidence> evidence;

  private final Goal goal;
  private final List<Answer> answers;
  private final Map<String, Long> nanos;

  /** Takes the answers, and by engine the time of all its turns. */
  CrossCheck(Query query, List<Answer> answers, Map<String, Long> nanos) {
    this.goal = query.goal();
    this.answers = answers;
    this.nanos = nanos;
    List<Evidence> found = new ArrayList<>();
    for (Answer answer : answers) {
      answer.evidence().ifPresent(whole -> found.add(Shortening.of(query, whole)));
    }
    found.sort(Comparator.comparingInt(shortened -> shortened.trace().size()));
    evidence = found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
    status = status(found);
  }

  private Status status(List<Evidence> found) {
    boolean proved = false;
    for (Answer answer : answers) {
      boolean denies = false;
      for (Evidence violation : found) {
        denies |= answer.rulesOut(violation);
      }
      if (denies || answer.status() == Status.DISAGREEMENT) {
        return Status.DISAGREEMENT;
      }
      proved |= answer.status() == Status.HOLD;
    }
    if (!found.isEmpty()) {
      return Status.FAIL;
    }
    return proved ? Status.HOLD : Status.UNKNOWN;
  }

  /** Whether more time could change the status. */
  boolean wantsTime() {
    return status == Status.UNKNOWN
        && answers.stream().anyMatch(answer -> answer.stoppedAt(Limit.TIME));
  }

  boolean isCrossChecked() {
    boolean checked = isDecided() && answers.size() > 1;
    for (Answer answer : answers) {
      checked &= counts(answer);
    }
    return checked;
  }

  private boolean isDecided() {
    return status == Status.HOLD || status == Status.FAIL;
  }

  /**
   * Whether an engine has done what a second opinion takes. For a proof, one whole bound is enough.
   */
  private boolean counts(Answer answer) {
    return answer.status() != Status.UNKNOWN
        || answer.stoppedAt(Limit.BOUND)
        || (status == Status.HOLD && answer.bound() > 0);
  }

  /** Returns the bound up to which an unknown status is known to hold, or 0. */
  int bound() {
    return status == Status.UNKNOWN ? answers.stream().mapToInt(Answer::bound).max().orElse(0) : 0;
  }

  /**
   * Says what the status rests on.
   *
   * @param explicitProof how the explicit engine's proof goes, as words to follow its name
   */
  String basis(String explicitProof) {
    if (!isDecided()) {
      return eachAnswer();
    }
    StringJoiner by = new StringJoiner(" and ");
    StringBuilder others = new StringBuilder();
    for (Answer answer : answers) {
      if (answer.status() == status) {
        by.add(
            answer.engine()
                + (status == Status.HOLD && answer.engine().equals("explicit")
                    ? explicitProof
                    : ""));
      } else if (goal == Goal.CYCLE || status == Status.HOLD || !answer.stoppedAt(Limit.METHOD)) {
        // That the explicit engine's method does not reach a failure which SC lacks is no news.
        others.append(counts(answer) ? "; " : "; not cross-checked, ");
        others.append(answer.engine()).append(": ").append(describe(answer));
      }
    }
    String found = status == Status.HOLD ? "proved by " + by : "found by " + by + ", replayed";
    return found + (answers.size() == 1 ? "; not cross-checked" : others);
  }

  private String eachAnswer() {
    if (answers.size() == 1 && status == Status.UNKNOWN) {
      return describe(answers.get(0));
    }
    StringJoiner text = new StringJoiner("; ");
    answers.forEach(answer -> text.add(answer.engine() + ": " + describe(answer)));
    return text.toString();
  }

  private String describe(Answer answer) {
    boolean holds = answer.status() == Status.HOLD;
    return answer
        .message()
        .orElse(
            goal == Goal.CYCLE ? (holds ? "robust" : "not robust") : (holds ? "holds" : "fails"));
  }

  List<EngineReport> reports() {
    List<EngineReport> reports = new ArrayList<>();
    for (Answer answer : answers) {
      reports.add(
          new EngineReport(
              answer.engine(),
              verdict(answer.status()),
              nanos.getOrDefault(answer.engine(), 0L) / 1_000_000,
              answer.result().figures(),
              answer.message(),
              answer.undecided().map(Finding.Undecided::limit),
              answer.result().query()));
    }
    return List.copyOf(reports);
  }

  /** Returns the words that robustness has for a status. */
  static Verdict verdict(Status status) {
    return switch (status) {
      case HOLD -> Verdict.ROBUST;
      case FAIL -> Verdict.NOT_ROBUST;
      case UNKNOWN -> Verdict.UNKNOWN;
      case DISAGREEMENT -> Verdict.DISAGREEMENT;
    };
  }
}
