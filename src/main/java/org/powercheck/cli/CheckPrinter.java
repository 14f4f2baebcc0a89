package org.powercheck.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.powercheck.report.explain.Labels;
import org.powercheck.report.json.Json;
import org.powercheck.report.json.ResultJson;
import org.powercheck.report.table.Csv;
import org.powercheck.report.table.ExpectedTable.Row;

/** Prints the results of {@code check} on standard output. */
record CheckPrinter(Terminal terminal, Format format, boolean verbose, Map<String, Long> defines) {
  private static final List<String> COLUMNS =
      List.of(
          "file", "name", "verdict", "crossChecked", "assertions", "expected", "millis", "basis");

  void begin() {
    if (format == Format.CSV) {
      terminal.print(Csv.row(COLUMNS));
    }
  }

  void print(CheckEntry entry) {
    terminal.print(
        switch (format) {
          case TEXT -> text(entry);
          case JSONL -> json(entry);
          case CSV -> csv(entry);
        });
  }

  private String text(CheckEntry entry) {
    String head =
        Labels.printable(entry.file()) + ": " + terminal.paint(entry.headline(), entry.ownCode());
    if (entry.checked().isEmpty()) {
      return head + "\n";
    }
    List<String> details = new ArrayList<>(CheckText.details(entry.checked().get(), verbose));
    details.replaceAll(line -> "  " + line);
    return head + " (" + Labels.printable(entry.reason()) + ")\n" + Terminal.safely(details);
  }

  /** Returns an entry as a line of JSON. */
  String json(CheckEntry entry) {
    Json.Fields result =
        entry
            .checked()
            .map(checked -> ResultJson.of(checked.program(), checked.result(), defines))
            .orElseGet(() -> ResultJson.ofFailure(entry.verdict(), entry.reason()));
    return Json.line(
        json -> {
          json.writeStringField("file", entry.file());
          json.writeStringField("name", entry.name());
          result.writeTo(json);
          if (entry.expected().isPresent()) {
            json.writeStringField("expected", entry.expected().get().verdict());
          }
          if (entry.compared()) {
            json.writeBooleanField("matches", entry.mismatch().isEmpty());
          }
        });
  }

  private static String csv(CheckEntry entry) {
    return Csv.row(
        List.of(
            entry.file(),
            entry.name(),
            entry.verdict(),
            Boolean.toString(entry.crossChecked()),
            entry.assertions().label(),
            entry.expected().map(Row::verdict).orElse(""),
            Long.toString(entry.millis()),
            entry.reason()));
  }
}
