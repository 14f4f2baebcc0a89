package org.powercheck.cli.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.io.Product;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.result.ResultPrinter;
import org.powercheck.cli.run.Attempt;
import org.powercheck.cli.suite.Suite;

/** Takes the attempts of one run of {@code check} to every place that wants them. */
final class CheckRun {
  private final ResultPrinter printer;
  private final CheckView.Style style;
  private final Terminal terminal;
  private final List<CheckRecorder> recorders;
  private final Optional<Expectations> expectations;
  private final CheckSummary summary;
  private final List<Failure> unrecorded = new ArrayList<>();

  CheckRun(
      Terminal terminal,
      ResultPrinter printer,
      CheckView.Style style,
      List<CheckRecorder> recorders,
      Optional<Expectations> expectations) {
    this.printer = printer;
    this.terminal = terminal;
    this.style = style;
    this.summary = new CheckSummary(style.questions());
    this.recorders = recorders;
    this.expectations = expectations;
  }

  void add(Attempt<Checked> attempt) {
    CheckView view = CheckView.of(attempt, style, expectations);
    summary.add(view);

    guarded(view.file(), () -> printer.print(view));
    view.mismatch().ifPresent(text -> terminal.tell(view.file() + ": MISMATCH: " + text));
    for (CheckRecorder recorder : recorders) {
      guarded(view.file(), () -> recorder.add(view));
    }
  }

  /** Writes the reports and the summary, and returns the run's exit code. */
  ExitCode finish(Suite suite) {
    for (CheckRecorder recorder : recorders) {
      guarded(Product.NAME, () -> recorder.finish(List.copyOf(unrecorded)));
    }
    if (suite.inputs().size() > 1 || suite.passedOver() > 0) {
      terminal.tell(summary.totals(suite.passedOver()));
    }
    expectations.ifPresent(table -> terminal.tell(summary.comparison(table.unused())));
    return unrecorded.stream().map(Failure::code).reduce(summary.code(), ExitCode::max);
  }

  /** A result that cannot be shown or saved raises the exit code, but does not stop the rest. */
  private void guarded(String subject, Runnable step) {
    try {
      step.run();
    } catch (Terminal.OutputException e) {
      throw e;
    } catch (RuntimeException | Error e) {
      Failure failure = Failure.of(subject, "", e);
      terminal.tell(failure);
      unrecorded.add(failure);
    }
  }
}
