package org.powercheck.cli.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.powercheck.check.Assertions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.EngineReport;
import org.powercheck.check.Property;
import org.powercheck.check.Status;
import org.powercheck.check.Verdict;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.LimitAdvice;
import org.powercheck.engine.Limit;
import org.powercheck.power.Evidence;
import org.powercheck.program.Program;

/**
 * The answer about one property on Power, in the same terms for all three.
 *
 * @param evidence the replayed run that shows a failure
 * @param bound if the status is unknown and this is above 0, nothing fails within that bound
 */
record Answer(
    Property property,
    Status status,
    String basis,
    boolean crossChecked,
    List<EngineReport> engines,
    Optional<Evidence> evidence,
    int bound) {
  /**
   * Returns the answers to what was asked. There is none about assertions that the program lacks.
   */
  static List<Answer> to(Questions questions, Program program, CheckResult result) {
    List<Answer> answers = new ArrayList<>();
    for (Property property : Property.values()) {
      if (questions.asks(property)) {
        about(property, result).ifPresent(answers::add);
      }
    }
    if (!program.hasAssertions() && !program.question().isClaim()) {
      answers.removeIf(
          answer -> answer.property == Property.ASSERTIONS && answer.status == Status.HOLD);
    }
    return answers;
  }

  private static Optional<Answer> about(Property property, CheckResult result) {
    Optional<Answer> onPower =
        result
            .onPower(property)
            .map(
                found ->
                    new Answer(
                        property,
                        found.status(),
                        found.basis(),
                        found.crossChecked(),
                        found.engines(),
                        found.counterexample().map(Evidence.class::cast),
                        found.bound()));
    return switch (property) {
      case ROBUSTNESS -> Optional.of(robustness(result));
      case ASSERTIONS -> onPower.or(() -> fromSc(result));
      case LIVENESS ->
          onPower.or(
              () -> Optional.of(plain(property, Status.UNKNOWN, "no engine searched for a hang")));
    };
  }

  private static Answer robustness(CheckResult result) {
    return new Answer(
        Property.ROBUSTNESS,
        statusOf(result.verdict()),
        result.basis(),
        result.crossChecked(),
        result.engines(),
        result.witness().map(Evidence.class::cast),
        0);
  }

  /** Returns what a verdict means for the property that was searched. */
  static Status statusOf(Verdict verdict) {
    return switch (verdict) {
      case ROBUST -> Status.HOLD;
      case NOT_ROBUST -> Status.FAIL;
      case UNKNOWN -> Status.UNKNOWN;
      case DISAGREEMENT -> Status.DISAGREEMENT;
    };
  }

  /** Returns what follows for Power from the search of SC runs alone. */
  private static Optional<Answer> fromSc(CheckResult result) {
    Assertions underSc = result.assertions();
    if (underSc instanceof Assertions.None) {
      return Optional.empty();
    }
    if (underSc instanceof Assertions.Fail) {
      return Optional.of(plain(Property.ASSERTIONS, Status.FAIL, "found under SC, replayed"));
    }
    if (result.holdsOnPower()) {
      return Optional.of(
          plain(Property.ASSERTIONS, Status.HOLD, "they hold under SC, and the program is robust"));
    }
    return Optional.of(
        plain(
            Property.ASSERTIONS,
            Status.UNKNOWN,
            underSc instanceof Assertions.Unknown unknown
                ? unknown.message()
                : "only SC runs were searched"));
  }

  private static Answer plain(Property property, Status status, String basis) {
    return new Answer(property, status, basis, false, List.of(), Optional.empty(), 0);
  }

  /** Returns the basis, and for an open question the options that raise the limits it met. */
  String reason() {
    List<Limit> limits = engines.stream().flatMap(engine -> engine.limit().stream()).toList();
    return status == Status.UNKNOWN ? LimitAdvice.after(basis, limits) : basis;
  }

  /**
   * Returns the exit code of some answers. A failure settles that the program is faulty, whatever
   * else is open.
   */
  static ExitCode codeOf(List<Answer> answers) {
    List<Status> statuses = answers.stream().map(Answer::status).toList();
    if (statuses.contains(Status.DISAGREEMENT)) {
      return ExitCode.FAULT;
    }
    if (statuses.contains(Status.FAIL)) {
      return ExitCode.VIOLATION;
    }
    return statuses.contains(Status.UNKNOWN) ? ExitCode.UNDECIDED : ExitCode.OK;
  }
}
