package org.powercheck.cli.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.powercheck.check.Property;
import org.powercheck.check.Status;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.io.OutputFile;
import org.powercheck.cli.io.Product;
import org.powercheck.cli.run.Attempt;
import org.powercheck.report.html.HtmlReport;
import org.powercheck.report.html.ReportRow;

/** {@code --report}. */
final class HtmlRecorder implements CheckRecorder {
  private final HtmlReport report = new HtmlReport();
  private final OutputFile file;

  HtmlRecorder(OutputFile file) {
    this.file = file;
  }

  @Override
  public void add(CheckView view) {
    List<String> text = new ArrayList<>(view.details(false));
    text.addAll(view.compilerLines());
    if (view.attempt() instanceof Attempt.Failed<Checked> failed) {
      text.addAll(failed.failure().excerpt());
    }
    Optional<Checked> checked = view.checked();
    report.add(
        new ReportRow(
            view.file(),
            view.name(),
            view.headline(),
            view.codeAgainstTable().number(),
            tags(view),
            checked.map(found -> found.program().threads().size()).orElse(0),
            view.millis(),
            view.crossChecked(),
            view.mismatch().map(mismatch -> "MISMATCH: " + mismatch + "\n").orElse("")
                + view.reason(),
            text,
            checked.map(Checked::evidence).orElse(List.of())));
  }

  /** Returns the verdict, each other property with its status, and how the table compares. */
  private static List<String> tags(CheckView view) {
    List<String> tags = new ArrayList<>();
    if (view.checked().isEmpty()) {
      tags.add(view.verdict());
    }
    for (PropertyAnswer answer : view.answers()) {
      boolean verdict = answer.property() == Property.ROBUSTNESS;
      tags.add(
          answer.status() == Status.DISAGREEMENT
              ? answer.status().label()
              : verdict
                  ? view.verdict()
                  : answer.property().label() + "-" + answer.status().label());
    }
    if (view.checked().filter(checked -> !checked.unreached().isEmpty()).isPresent()) {
      tags.add("assertions-unreached");
    }
    if (view.compared()) {
      tags.add(view.mismatch().isPresent() ? "mismatch" : "as-expected");
    }
    return tags;
  }

  @Override
  public void finish(List<Failure> unrecorded) {
    for (Failure failure : unrecorded) {
      report.add(
          new ReportRow(
              "",
              Product.NAME,
              "not saved",
              failure.code().number(),
              List.of("unsaved"),
              0,
              0,
              false,
              failure.message(),
              List.of(),
              List.of()));
    }
    file.writeText(report::write);
  }
}
