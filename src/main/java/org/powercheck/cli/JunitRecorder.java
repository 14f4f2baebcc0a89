package org.powercheck.cli;

import java.util.List;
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
  public void add(CheckEntry entry) {
    Status status =
        switch (entry.code()) {
          case OK -> Status.PASSED;
          case VIOLATION -> Status.FAILED;
          case BAD_INPUT, UNDECIDED, FAULT -> Status.ERROR;
        };
    String message = "";
    List<String> details = List.of();
    if (status != Status.PASSED) {
      String mismatch = entry.mismatch().map(text -> text + "; ").orElse("");
      message = mismatch + entry.headline() + ": " + entry.reason();
      details = entry.checked().map(checked -> CheckText.details(checked, false)).orElse(details);
    }
    report.add(
        new JunitReport.Case(
            entry.file(), entry.name(), entry.millis(), status, entry.verdict(), message, details));
  }

  @Override
  public void finish() {
    file.writeText(report::write);
  }
}
