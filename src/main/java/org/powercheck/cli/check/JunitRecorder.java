package org.powercheck.cli.check;

import java.util.List;
import org.powercheck.check.Property;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.io.OutputFile;
import org.powercheck.report.table.JunitReport;
import org.powercheck.report.table.JunitReport.Status;

/** {@code --junit}. A case passes exactly if it adds nothing to the exit code. */
final class JunitRecorder implements CheckRecorder {
  private final JunitReport report = new JunitReport();
  private final OutputFile file;

  JunitRecorder(OutputFile file) {
    this.file = file;
  }

  @Override
  public void add(CheckView view) {
    Status status =
        switch (view.codeAgainstTable()) {
          case OK -> Status.PASSED;
          case VIOLATION -> Status.FAILED;
          case BAD_INPUT, UNDECIDED, FAULT -> Status.ERROR;
        };
    String message = "";
    List<String> details = List.of();
    if (status != Status.PASSED) {
      String mismatch = view.mismatch().map(text -> text + "; ").orElse("");
      message = mismatch + view.headline() + ": " + view.reason();
      details = view.details(false);
    }
    report.add(
        new JunitReport.Case(
            view.file(),
            view.name(),
            view.millis(),
            status,
            type(view),
            message,
            details,
            answers(view)));
  }

  /**
   * Returns the verdict; or, if robustness was left out, the property that the message is about.
   */
  private static String type(CheckView view) {
    return view.style().questions().asks(Property.ROBUSTNESS)
        ? view.verdict()
        : view.checked()
            .flatMap(Checked::leading)
            .map(answer -> answer.property().label())
            .orElseGet(view::verdict);
  }

  private static List<String> answers(CheckView view) {
    return view.answers().stream()
        .map(
            answer ->
                answer.property().label()
                    + ": "
                    + answer.status().label()
                    + " ("
                    + answer.reason()
                    + ")")
        .toList();
  }

  @Override
  public void finish(List<Failure> unrecorded) {
    file.writeText(report::write);
  }
}
