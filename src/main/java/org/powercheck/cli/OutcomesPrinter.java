package org.powercheck.cli;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.powercheck.outcomes.Coverage;
import org.powercheck.outcomes.OutcomeResult;
import org.powercheck.report.explain.Labels;
import org.powercheck.report.json.Json;
import org.powercheck.report.table.Csv;

/** Prints the results of {@code outcomes}, and counts them. */
final class OutcomesPrinter {
  /** The values of {@code --format}. */
  enum Style {
    TEXT,
    JSONL,
    CSV,
    HERD
  }

  private static final List<String> COLUMNS =
      List.of("file", "name", "observation", "validated", "exact", "states", "beyondSc", "basis");

  private final Terminal terminal;
  private final Style style;
  private final Map<String, Integer> counts = new TreeMap<>();
  private int programs;
  private int bounded;

  OutcomesPrinter(Terminal terminal, Style style) {
    this.terminal = terminal;
    this.style = style;
  }

  void begin() {
    if (style == Style.CSV) {
      terminal.print(Csv.row(COLUMNS));
    }
  }

  /** Prints what came of one file, and returns its exit code. */
  ExitCode print(Outcome<OutcomesEntry> outcome) {
    programs++;
    if (outcome instanceof Outcome.Done<OutcomesEntry> done) {
      print(done, done.value());
      return done.value().code();
    }
    Failure failure = ((Outcome.Failed<OutcomesEntry>) outcome).failure();
    String word = failure.code() == ExitCode.UNDECIDED ? OutcomesEntry.UNKNOWN : "error";
    counts.merge(word, 1, Integer::sum);
    terminal.print(
        switch (style) {
          case TEXT -> headline(outcome, word, failure.code()) + "\n";
          case JSONL -> json(outcome, json -> json.writeStringField("message", failure.message()));
          case CSV ->
              Csv.row(
                  List.of(outcome.file(), outcome.name(), word, "", "", "", "", failure.message()));
          case HERD -> "";
        });
    return failure.code();
  }

  private void print(Outcome<OutcomesEntry> outcome, OutcomesEntry entry) {
    OutcomeResult result = entry.result();
    result.notices().forEach(terminal::notice);
    counts.merge(entry.observation(), 1, Integer::sum);
    bounded += result.coverage() == Coverage.UP_TO_BOUND ? 1 : 0;
    terminal.print(
        switch (style) {
          case TEXT ->
              headline(outcome, entry.observation(), entry.code())
                  + Terminal.safely(List.of(" (" + OutcomesText.summary(entry) + ")"))
                  + Terminal.safely(OutcomesText.details(entry));
          case JSONL -> json(outcome, new OutcomesJson(entry));
          case CSV -> csv(outcome, entry);
          case HERD -> Terminal.safely(OutcomesText.herd(entry));
        });
    if (style == Style.HERD && result.coverage() != Coverage.EXACT) {
      terminal.tell(outcome.file() + ": not exact: " + result.basis());
    }
  }

  private String headline(Outcome<OutcomesEntry> outcome, String word, ExitCode code) {
    return Labels.printable(outcome.file()) + ": " + terminal.paint(word, code);
  }

  private static String json(Outcome<OutcomesEntry> outcome, Json.Fields fields) {
    return Json.line(
        json -> {
          json.writeStringField("file", outcome.file());
          json.writeStringField("name", outcome.name());
          fields.writeTo(json);
        });
  }

  private static String csv(Outcome<OutcomesEntry> outcome, OutcomesEntry entry) {
    OutcomeResult result = entry.result();
    return Csv.row(
        List.of(
            outcome.file(),
            outcome.name(),
            entry.observation(),
            result.observation().isPresent() ? Boolean.toString(result.isValidated()) : "",
            Boolean.toString(result.coverage() == Coverage.EXACT),
            entry.listed() ? Integer.toString(result.states().size()) : "",
            entry.listed() ? Long.toString(entry.beyondSc()) : "",
            result.basis()));
  }

  /** Returns the counts of observations, in a line. */
  String totals() {
    StringJoiner line = new StringJoiner(", ", CheckSummary.count(programs, "program") + ": ", "");
    counts.forEach((word, count) -> line.add(count + " " + word));
    return line + (bounded > 0 ? "; " + bounded + " only up to the bound." : ".");
  }
}
