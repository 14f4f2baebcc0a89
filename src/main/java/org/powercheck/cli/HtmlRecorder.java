package org.powercheck.cli;

import org.powercheck.report.html.HtmlReport;

/** {@code --report}. */
final class HtmlRecorder implements CheckRecorder {
  private final HtmlReport report = new HtmlReport();
  private final OutputFile file;

  HtmlRecorder(OutputFile file) {
    this.file = file;
  }

  @Override
  public void add(CheckEntry entry) {
    entry
        .checked()
        .ifPresentOrElse(
            checked -> report.add(entry.file(), checked.program(), checked.result()),
            () -> report.addError(entry.file(), entry.name(), entry.reason()));
  }

  @Override
  public void finish() {
    file.writeText(report::write);
  }
}
