package org.powercheck.cli.check;

import org.powercheck.cli.io.OutputFile;
import org.powercheck.report.html.HtmlReport;

/** {@code --report}. */
final class HtmlRecorder implements CheckRecorder {
  private final HtmlReport report = new HtmlReport();
  private final OutputFile file;

  HtmlRecorder(OutputFile file) {
    this.file = file;
  }

  @Override
  public void add(CheckView view) {
    view.checked()
        .ifPresentOrElse(
            checked -> report.add(view.file(), checked.program(), checked.result()),
            () -> report.addError(view.file(), view.name(), view.reason()));
  }

  @Override
  public void finish() {
    file.writeText(report::write);
  }
}
