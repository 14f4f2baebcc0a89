package org.powercheck.cli.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
record PropertyAnswer(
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
  static List<PropertyAnswer> to(Questions questions, Program program, CheckResult result) {
    List<PropertyAnswer> answers = new ArrayList<>();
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

  private static Optional<PropertyAnswer> about(Property property, CheckResult result) {
    if (property == Property.ROBUSTNESS) {
      return Optional.of(robustness(result));
    }
    return result
        .onPower(property)
        .map(
            found ->
                new PropertyAnswer(
                    property,
                    found.status(),
                    found.basis(),
                    found.crossChecked(),
                    found.engines(),
                    found.counterexample().map(Evidence.class::cast),
                    found.bound()));
  }

  private static PropertyAnswer robustness(CheckResult result) {
    return new PropertyAnswer(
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

  /** Returns the basis, and for an open question the options that raise the limits it met. */
  String reason() {
    List<Limit> limits = engines.stream().flatMap(engine -> engine.limit().stream()).toList();
    return status == Status.UNKNOWN ? LimitAdvice.after(basis, limits) : basis;
  }

  /**
   * Returns the exit code of some answers. A failure settles that the program is faulty, whatever
   * else is open.
   */
  static ExitCode codeOf(List<PropertyAnswer> answers) {
    List<Status> statuses = answers.stream().map(PropertyAnswer::status).toList();
    if (statuses.contains(Status.DISAGREEMENT)) {
      return ExitCode.FAULT;
    }
    if (statuses.contains(Status.FAIL)) {
      return ExitCode.VIOLATION;
    }
    return statuses.contains(Status.UNKNOWN) ? ExitCode.UNDECIDED : ExitCode.OK;
  }
}
