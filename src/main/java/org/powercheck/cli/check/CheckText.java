package org.powercheck.cli.check;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.check.Assertions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.EngineReport;
import org.powercheck.check.Verdict;
import org.powercheck.cli.result.Words;
import org.powercheck.report.explain.RunText;
import org.powercheck.report.explain.WitnessText;

/** The lines that stand below a verdict in text. */
final class CheckText {
  private CheckText() {}

  /** Returns the engines' answers, the violation and what became of the assertions. */
  static List<String> details(CheckView.Checked checked, boolean verbose) {
    CheckResult result = checked.result();
    List<String> lines = new ArrayList<>();
    if (verbose || result.verdict() == Verdict.DISAGREEMENT) {
      result.engines().forEach(engine -> lines.add(answer(engine)));
    }
    result.witness().ifPresent(witness -> lines.addAll(WitnessText.lines(witness, verbose)));
    if (result.assertions() instanceof Assertions.Hold) {
      lines.add(
          result.holdsOnPower()
              ? "Every assertion holds on Power: it holds under SC, and the program is robust."
              : "Every assertion holds under SC. Without robustness, that says nothing of Power.");
    } else if (result.assertions() instanceof Assertions.Unknown unknown) {
      lines.add("The assertions are undecided: " + unknown.message());
    } else if (result.assertions() instanceof Assertions.Fail fail) {
      lines.add("An assertion fails under SC: " + fail.message());
      lines.addAll(RunText.lines(checked.program(), fail.run(), verbose));
    }
    return lines;
  }

  /** Returns one engine's own answer, with its figures. */
  static String answer(EngineReport engine) {
    StringBuilder line =
        new StringBuilder(engine.name() + ": " + Words.ofLabel(engine.verdict().label()));
    engine.message().ifPresent(message -> line.append(", ").append(message));
    line.append(" (");
    engine.figures().forEach((name, value) -> line.append(name + " " + value + ", "));
    return line.append(engine.millis()).append(" ms)").toString();
  }
}
