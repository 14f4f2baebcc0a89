package org.powercheck.cli;

import java.util.List;
import java.util.Optional;
import org.powercheck.cli.suite.Suite;

/** Takes the outcomes of one run of {@code check} to every place that wants them. */
final class CheckRun {
  private final CheckPrinter printer;
  private final Terminal terminal;
  private final List<CheckRecorder> recorders;
  private final Optional<Expectations> expectations;
  private final CheckSummary summary = new CheckSummary();
  private ExitCode recording = ExitCode.OK;

  CheckRun(
      CheckPrinter printer, List<CheckRecorder> recorders, Optional<Expectations> expectations) {
    this.printer = printer;
    this.terminal = printer.terminal();
    this.recorders = recorders;
    this.expectations = expectations;
  }

  void add(Outcome<CheckEntry.Checked> outcome) {
    CheckEntry entry = CheckEntry.of(outcome, expectations);
    summary.add(entry);
    entry.result().ifPresent(result -> result.notices().forEach(terminal::notice));
    guarded(entry.file(), () -> printer.print(entry));
    entry.mismatch().ifPresent(text -> terminal.tell(entry.file() + ": MISMATCH: " + text));
    for (CheckRecorder recorder : recorders) {
      guarded(entry.file(), () -> recorder.add(entry));
    }
  }

  /** Writes the reports and the summary, and returns the run's exit code. */
  ExitCode finish(Suite suite) {
    for (CheckRecorder recorder : recorders) {
      guarded(Main.NAME, recorder::finish);
    }
    if (suite.inputs().size() > 1 || suite.passedOver() > 0) {
      terminal.tell(summary.totals(suite.passedOver()));
    }
    expectations.ifPresent(table -> terminal.tell(summary.comparison(table.unused())));
    return summary.code().max(recording);
  }

  /** A result that cannot be shown or saved raises the exit code, but does not stop the rest. */
  private void guarded(String subject, Runnable step) {
    try {
      step.run();
    } catch (Terminal.OutputException e) {
      throw e;
    } catch (RuntimeException | Error e) {
      Failure failure = Failure.of(subject, "", e);
      terminal.tell(failure.lines());
      recording = recording.max(failure.code());
    }
  }
}
