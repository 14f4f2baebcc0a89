package org.powercheck.cli.check;

import java.util.List;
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
      details = view.checked().map(checked -> CheckText.details(checked, false)).orElse(details);
    }
    report.add(
        new JunitReport.Case(
            view.file(), view.name(), view.millis(), status, view.verdict(), message, details));
  }

  @Override
  public void finish() {
    file.writeText(report::write);
  }
}
