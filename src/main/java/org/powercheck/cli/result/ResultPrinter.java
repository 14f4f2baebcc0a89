package org.powercheck.cli.result;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.Terminal;
import org.powercheck.program.Compilation;
import org.powercheck.report.explain.Labels;
import org.powercheck.report.json.Json;
import org.powercheck.report.table.Csv;

/** Prints one result after another on standard output, as text, JSON lines or CSV. */
public final class ResultPrinter {
  private final Terminal terminal;
  private final Format format;

  private ResultPrinter(Terminal terminal, Format format) {
    this.terminal = terminal;
    this.format = format;
  }

  /** Starts the output. The columns are those of CSV that follow {@code file} and {@code name}. */
  public static ResultPrinter begin(Terminal terminal, Format format, List<String> columns) {
    if (format == Format.CSV) {
      terminal.print(csv("file", "name", columns));
    }
    return new ResultPrinter(terminal, format);
  }

  /** Prints a result, after any notices that are new. */
  public void print(ResultView view) {
    view.notices().forEach(terminal::notice);
    switch (format) {
      case TEXT -> terminal.printProse(text(view, terminal.paint(view.headline(), view.code())));
      case JSONL -> terminal.print(json(view));
      case CSV -> terminal.print(csv(view.attempt().file(), view.attempt().name(), view.cells()));
    }
  }

  /** Prints text on standard error, for a command whose standard output is taken. */
  public void printAside(ResultView view) {
    view.notices().forEach(terminal::notice);
    if (view.attempt().result().isPresent()) {
      terminal.tell(text(view, view.headline()).lines().toList());
    }
  }

  /** Returns a result as a line of JSON. */
  public static String json(ResultView view) {
    return Json.line(
        json -> {
          json.writeStringField("file", view.attempt().file());
          json.writeStringField("name", view.attempt().name());
          if (view.compilation().isPresent()) {
            Compilation made = view.compilation().get();
            json.writeStringField("compiler", made.commandLine() + " (" + made.version() + ")");
          }
          view.writeJson(json);
        });
  }

  /** The reason for an error is left out, because standard error has shown it. */
  private static String text(ResultView view, String headline) {
    String head = Labels.printable(view.attempt().file()) + ": " + headline;
    if (view.attempt().result().isEmpty() && view.code() != ExitCode.UNDECIDED) {
      return head + "\n";
    }
    List<String> details = new ArrayList<>(view.details());
    details.addAll(view.compilerLines());
    details.replaceAll(line -> "  " + line);
    String place = view.attempt().file() + ": ";
    String reason = view.reason().substring(view.reason().startsWith(place) ? place.length() : 0);
    return head + " (" + Labels.printable(reason) + ")\n" + Terminal.safely(details);
  }

  private static String csv(String file, String name, List<String> rest) {
    List<String> cells = new ArrayList<>(List.of(file, name));
    cells.addAll(rest);
    return Csv.row(cells);
  }
}
