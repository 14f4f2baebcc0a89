package org.powercheck.cli;

import java.util.Optional;
import org.powercheck.check.Assertions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.EngineReport;
import org.powercheck.check.Verdict;
import org.powercheck.program.Program;
import org.powercheck.report.table.ExpectedTable.Row;

/**
 * What {@code check} has to say about one file.
 *
 * @param checked the result; empty if the file failed
 * @param verdict a {@link Verdict#label()}, or {@code error}
 * @param reason what the verdict rests on, or why there is none
 * @param ownCode the exit code of this file, were nothing expected of it
 * @param compared whether there is a table of expected verdicts
 * @param expected the file's row in that table
 */
record CheckEntry(
    String file,
    String name,
    Optional<Checked> checked,
    String verdict,
    String reason,
    ExitCode ownCode,
    boolean compared,
    Optional<Row> expected) {

  /** A program and its result. */
  record Checked(Program program, CheckResult result) {}

  static CheckEntry of(Outcome<Checked> outcome, Optional<Expectations> table) {
    Optional<Checked> checked = Optional.empty();
    String verdict;
    String reason;
    ExitCode code;
    if (outcome instanceof Outcome.Done<Checked> done) {
      CheckResult result = done.value().result();
      checked = Optional.of(done.value());
      verdict = result.verdict().label();
      reason = result.basis();
      code = codeOf(result);
    } else {
      Failure failure = ((Outcome.Failed<Checked>) outcome).failure();
      verdict = failure.code() == ExitCode.UNDECIDED ? Verdict.UNKNOWN.label() : "error";
      reason = failure.message();
      code = failure.code();
    }
    Optional<Row> row = table.flatMap(rows -> rows.of(outcome.file()));
    return new CheckEntry(
        outcome.file(), outcome.name(), checked, verdict, reason, code, table.isPresent(), row);
  }

  /**
   * A violation or a failed assertion settles that the program is faulty, whatever else is open.
   */
  private static ExitCode codeOf(CheckResult result) {
    if (result.verdict() == Verdict.DISAGREEMENT) {
      return ExitCode.FAULT;
    }
    if (result.verdict() == Verdict.NOT_ROBUST || result.assertions() instanceof Assertions.Fail) {
      return ExitCode.VIOLATION;
    }
    return result.verdict() == Verdict.UNKNOWN || result.assertions() instanceof Assertions.Unknown
        ? ExitCode.UNDECIDED
        : ExitCode.OK;
  }

  /** Returns the code that this file adds to the run's. No table can expect a fault. */
  ExitCode code() {
    if (!compared || ownCode == ExitCode.FAULT) {
      return ownCode;
    }
    return mismatch().isEmpty() ? ExitCode.OK : ownCode.max(ExitCode.VIOLATION);
  }

  /** Says how the result differs from what the table expects. */
  Optional<String> mismatch() {
    if (expected.isEmpty()) {
      return compared ? Optional.of("the table has no row for this file") : Optional.empty();
    }
    Row row = expected.get();
    if (!row.verdict().equals(verdict)) {
      return Optional.of("expected " + row.verdict() + ", but the verdict is " + verdict);
    }
    String found = assertions().label();
    return row.assertions()
        .filter(wanted -> !wanted.equals(found))
        .map(wanted -> "expected '" + wanted + "' of the assertions, but found '" + found + "'");
  }

  /** Returns the verdict in words, with any bad news about the assertions. */
  String headline() {
    String words = CheckText.words(verdict);
    if (assertions() instanceof Assertions.Fail) {
      return words + "; an assertion fails";
    }
    return assertions() instanceof Assertions.Unknown ? words + "; assertions undecided" : words;
  }

  Optional<CheckResult> result() {
    return checked.map(Checked::result);
  }

  Assertions assertions() {
    return result().map(CheckResult::assertions).orElseGet(Assertions.None::new);
  }

  boolean crossChecked() {
    return result().map(CheckResult::crossChecked).orElse(false);
  }

  /** Returns the time that the engines took together. */
  long millis() {
    return result().stream()
        .flatMap(result -> result.engines().stream())
        .mapToLong(EngineReport::millis)
        .sum();
  }
}
