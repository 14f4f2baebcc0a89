package org.powercheck.cli.check;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.powercheck.check.EngineReport;
import org.powercheck.check.Property;
import org.powercheck.check.Status;
import org.powercheck.check.Verdict;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.result.ResultView;
import org.powercheck.cli.run.Attempt;
import org.powercheck.program.Compilation;
import org.powercheck.report.table.ExpectedTable;
import org.powercheck.report.table.ExpectedTable.Column;
import org.powercheck.report.table.ExpectedTable.Row;

/**
 * What {@code check} has to say about one file.
 *
 * @param compared whether there is a table of expected answers
 * @param expected the file's row in that table
 */
record CheckView(Attempt<Checked> attempt, Style style, boolean compared, Optional<Row> expected)
    implements ResultView {
  static final List<String> COLUMNS =
      List.of(
          "verdict",
          "crossChecked",
          "assertions",
          "expected",
          "millis",
          "basis",
          Column.ASSERTIONS_ON_POWER.label(),
          Column.LIVENESS_ON_POWER.label());

  static final String NO_ASSERTIONS = "the program has none, so none can fail";
  private static final String NONE = "none";
  private static final String ERROR = "error";

  /** The options that decide what is shown. */
  record Style(Questions questions, boolean verbose, Map<String, Long> defines) {}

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

  List<PropertyAnswer> answers() {
    return checked().map(Checked::answers).orElse(List.of());
  }

  /** Returns a {@link Verdict#label()}, or {@code error}. */
  String verdict() {
    return attempt.fold(checked -> checked.result().verdict().label(), Failure::label);
  }

  /**
   * Returns the answer about assertions or liveness on Power; empty if it was not asked for, or the
   * file has an error.
   */
  String onPower(Property property) {
    if (!style.questions().asks(property) || verdict().equals(ERROR)) {
      return "";
    }
    return attempt.fold(
        checked -> checked.answer(property).map(answer -> answer.status().label()).orElse(NONE),
        Failure::label);
  }

  private String underSc() {
    return checked().map(checked -> checked.result().assertions().label()).orElse(NONE);
  }

  /** Whether both engines confirmed robustness, or, if that was left out, all that was asked. */
  boolean crossChecked() {
    return style.questions().asks(Property.ROBUSTNESS)
        ? checked().filter(checked -> checked.result().crossChecked()).isPresent()
        : !answers().isEmpty() && answers().stream().allMatch(PropertyAnswer::crossChecked);
  }

  /** Returns the time that the engines took together. */
  long millis() {
    return answers().stream()
        .flatMap(answer -> answer.engines().stream())
        .mapToLong(EngineReport::millis)
        .sum();
  }

  @Override
  public String headline() {
    return attempt.fold(CheckText::headline, Failure::label);
  }

  @Override
  public ExitCode code() {
    return attempt.fold(checked -> PropertyAnswer.codeOf(checked.answers()), Failure::code);
  }

  @Override
  public String reason() {
    return attempt.fold(
        checked -> checked.leading().map(PropertyAnswer::reason).orElse(NO_ASSERTIONS),
        Failure::message);
  }

  @Override
  public List<String> details() {
    return details(style.verbose());
  }

  List<String> details(boolean verbose) {
    List<String> lines = new ArrayList<>();
    if (style.questions().names(Property.ASSERTIONS)
        && onPower(Property.ASSERTIONS).equals(NONE)
        && !answers().isEmpty()) {
      lines.add("The program has no assertions.");
    }
    checked().ifPresent(checked -> lines.addAll(CheckText.details(checked, verbose)));
    return lines;
  }

  @Override
  public List<String> notices() {
    List<String> notices =
        new ArrayList<>(checked().map(checked -> checked.result().notices()).orElse(List.of()));
    if (hasUnaskedCondition()
        && expected
            .flatMap(row -> row.cell(Column.ASSERTIONS_ON_POWER))
            .filter(cell -> !cell.equals(NONE))
            .isPresent()) {
      notices.add(
          "the column 'assertions_on_power' is compared for litmus tests only if --property names assertions");
    }
    return notices;
  }

  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    CheckJson fields = new CheckJson(json, style.questions(), style.defines());
    if (attempt instanceof Attempt.Failed<Checked> failed) {
      fields.write(failed.failure());
    } else {
      fields.write(checked().orElseThrow());
    }
    if (expectedVerdict().isPresent()) {
      json.writeStringField("expected", expectedVerdict().get());
    }
    if (compared) {
      json.writeBooleanField("matches", mismatch().isEmpty());
    }
  }

  @Override
  public List<String> cells() {
    String basis =
        checked()
            .flatMap(checked -> checked.answer(Property.ROBUSTNESS))
            .map(PropertyAnswer::reason)
            .orElseGet(this::reason);
    return List.of(
        verdict(),
        Boolean.toString(crossChecked()),
        underSc(),
        expectedVerdict().orElse(""),
        Long.toString(millis()),
        basis,
        onPower(Property.ASSERTIONS),
        onPower(Property.LIVENESS));
  }

  private Optional<String> expectedVerdict() {
    return expected.flatMap(row -> row.cell(Column.VERDICT));
  }

  /** Returns the code that this file adds to the run's. No table can expect a fault. */
  ExitCode codeAgainstTable() {
    if (!compared || code() == ExitCode.FAULT) {
      return code();
    }
    return mismatch().isEmpty() ? ExitCode.OK : code().max(ExitCode.VIOLATION);
  }

  /**
   * Says how the result differs from what the table expects. Only a verdict can expect an error.
   */
  Optional<String> mismatch() {
    if (expected.isEmpty()) {
      return compared ? Optional.of("the table has no row for this file") : Optional.empty();
    }
    if (verdict().equals(ERROR) && expectedVerdict().isEmpty()) {
      return Optional.of("expected an answer, but the file has an error");
    }
    List<String> differences = new ArrayList<>();
    expected
        .get()
        .cells()
        .forEach((column, wanted) -> difference(column, wanted).ifPresent(differences::add));
    return differences.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", differences));
  }

  private Optional<String> difference(Column column, String wanted) {
    String found =
        switch (column) {
          case VERDICT -> verdict();
          case ASSERTIONS -> underSc();
          case ASSERTIONS_ON_POWER -> onPower(Property.ASSERTIONS);
          case LIVENESS_ON_POWER -> onPower(Property.LIVENESS);
        };
    boolean matches =
        switch (wanted) {
          case ExpectedTable.ANYTHING -> true;
          case ExpectedTable.OPEN ->
              !List.of(Status.FAIL.label(), Verdict.NOT_ROBUST.label(), ERROR).contains(found);
          default -> wanted.equals(found);
        };
    // Where there is no assertion, none fails. And a litmus test has one only if the user says so.
    boolean vacuous =
        column == Column.ASSERTIONS_ON_POWER
            && found.equals(NONE)
            && (wanted.equals(Status.HOLD.label()) || hasUnaskedCondition());
    if (matches || vacuous || found.isEmpty()) {
      return Optional.empty();
    }
    String subject =
        switch (column) {
          case VERDICT -> "";
          case ASSERTIONS -> "the assertions";
          case ASSERTIONS_ON_POWER -> "the assertions on Power";
          case LIVENESS_ON_POWER -> "liveness on Power";
        };
    return Optional.of(
        subject.isEmpty()
            ? "expected " + wanted + ", but the verdict is " + found
            : "expected '" + wanted + "' of " + subject + ", but found '" + found + "'");
  }

  private boolean hasUnaskedCondition() {
    return !style.questions().names(Property.ASSERTIONS)
        && checked().filter(checked -> checked.program().question().isClaim()).isPresent();
  }

  @Override
  public Optional<Compilation> compilation() {
    return checked().flatMap(checked -> checked.program().compilation());
  }
}
