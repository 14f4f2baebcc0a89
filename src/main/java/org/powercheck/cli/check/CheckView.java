package org.powercheck.cli.check;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.powercheck.check.Assertions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.EngineReport;
import org.powercheck.check.Verdict;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.result.ResultView;
import org.powercheck.cli.result.Words;
import org.powercheck.cli.run.Attempt;
import org.powercheck.program.Program;
import org.powercheck.report.json.ResultJson;
import org.powercheck.report.table.ExpectedTable.Row;

/**
 * What {@code check} has to say about one file.
 *
 * @param compared whether there is a table of expected verdicts
 * @param expected the file's row in that table
 */
record CheckView(Attempt<Checked> attempt, Style style, boolean compared, Optional<Row> expected)
    implements ResultView {
  static final List<String> COLUMNS =
      List.of("verdict", "crossChecked", "assertions", "expected", "millis", "basis");

  /** The options that decide what is shown. */
  record Style(boolean verbose, Map<String, Long> defines) {}

  /** A program and its result. */
  record Checked(Program program, CheckResult result) {}

  static CheckView of(Attempt<Checked> attempt, Style style, Optional<Expectations> table) {
    return new CheckView(
        attempt, style, table.isPresent(), table.flatMap(rows -> rows.of(attempt.file())));
  }

  String file() {
    return attempt.file();
  }

  String name() {
    return attempt.name();
  }

  Optional<Checked> checked() {
    return attempt.result();
  }

  /** Returns a {@link Verdict#label()}, or {@code error}. */
  String verdict() {
    return attempt.fold(checked -> checked.result().verdict().label(), Failure::label);
  }

  @Override
  public String reason() {
    return attempt.fold(checked -> checked.result().basis(), Failure::message);
  }

  @Override
  public ExitCode code() {
    return attempt.fold(checked -> codeOf(checked.result()), Failure::code);
  }

  @Override
  public List<String> details() {
    return checked().map(checked -> CheckText.details(checked, style.verbose())).orElse(List.of());
  }

  @Override
  public List<String> notices() {
    return result().map(CheckResult::notices).orElse(List.of());
  }

  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    attempt
        .fold(
            checked -> ResultJson.of(checked.program(), checked.result(), style.defines()),
            failure -> ResultJson.ofFailure(failure.label(), failure.message()))
        .writeTo(json);
    if (expected.isPresent()) {
      json.writeStringField("expected", expected.get().verdict());
    }
    if (compared) {
      json.writeBooleanField("matches", mismatch().isEmpty());
    }
  }

  @Override
  public List<String> cells() {
    return List.of(
        verdict(),
        Boolean.toString(crossChecked()),
        assertions().label(),
        expected.map(Row::verdict).orElse(""),
        Long.toString(millis()),
        reason());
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
  ExitCode codeAgainstTable() {
    ExitCode ownCode = code();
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
    if (!row.verdict().equals(verdict())) {
      return Optional.of("expected " + row.verdict() + ", but the verdict is " + verdict());
    }
    String found = assertions().label();
    return row.assertions()
        .filter(wanted -> !wanted.equals(found))
        .map(wanted -> "expected '" + wanted + "' of the assertions, but found '" + found + "'");
  }

  /** Returns the verdict in words, with any bad news about the assertions. */
  @Override
  public String headline() {
    String words = Words.ofLabel(verdict());
    if (assertions() instanceof Assertions.Fail) {
      return words + "; an assertion fails";
    }
    return assertions() instanceof Assertions.Unknown ? words + "; assertions undecided" : words;
  }

  Optional<CheckResult> result() {
    return checked().map(Checked::result);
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
