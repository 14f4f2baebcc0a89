package org.powercheck.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.powercheck.fence.FenceResult;
import org.powercheck.report.explain.Labels;
import org.powercheck.report.table.Csv;

/**
 * Prints the results of {@code fence}.
 *
 * @param aside whether standard output is the repaired program's, so that text goes to standard
 *     error
 */
record FencePrinter(Terminal terminal, Format format, boolean aside) {
  private static final List<String> COLUMNS =
      List.of(
          "file", "name", "verdict", "fences", "cost", "optimal", "millis", "changes", "output",
          "basis");

  void begin() {
    if (format == Format.CSV) {
      terminal.print(Csv.row(COLUMNS));
    }
  }

  void print(FenceEntry entry) {
    entry.repaired().ifPresent(repair -> repair.notices().forEach(terminal::notice));
    switch (format) {
      case TEXT -> text(entry);
      case JSONL -> terminal.print(FenceJson.line(entry));
      case CSV -> terminal.print(csv(entry));
    }
  }

  private void text(FenceEntry entry) {
    List<String> details = new ArrayList<>();
    entry.result().ifPresent(result -> details.addAll(FenceText.details(result)));
    entry.output().ifPresent(file -> details.add("Written to " + file));
    details.replaceAll(line -> "  " + line);
    String file = Labels.printable(entry.file()) + ": ";
    String headline = FenceText.headline(entry);
    String reason = entry.result().isEmpty() ? "" : " (" + Labels.printable(entry.reason()) + ")";
    if (!aside) {
      terminal.print(
          file + terminal.paint(headline, entry.code()) + reason + "\n" + Terminal.safely(details));
    } else if (entry.result().isPresent()) {
      details.add(0, file + headline + reason);
      terminal.tell(details);
    }
  }

  private static String csv(FenceEntry entry) {
    Optional<FenceResult.Repaired> repair = entry.repaired();
    return Csv.row(
        List.of(
            entry.file(),
            entry.name(),
            entry.verdict(),
            repair.map(found -> Integer.toString(found.fences().size())).orElse(""),
            repair.map(found -> Long.toString(found.cost())).orElse(""),
            Boolean.toString(repair.map(FenceResult.Repaired::optimal).orElse(false)),
            Long.toString(entry.millis()),
            repair.map(FenceText::changes).orElse(""),
            entry.output().orElse(""),
            entry.reason()));
  }
}
