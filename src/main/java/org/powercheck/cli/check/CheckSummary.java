package org.powercheck.cli.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.powercheck.check.Property;
import org.powercheck.check.Verdict;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.result.Words;
import org.powercheck.report.table.ExpectedTable.Row;

/** Counts the results of a run of {@code check}. */
final class CheckSummary {
  private final Map<String, Integer> verdicts = new LinkedHashMap<>();
  private final Questions questions;

  /** How many programs have each answer about assertions and liveness, by its words. */
  private final Map<String, Integer> answers = new TreeMap<>();

  private ExitCode code = ExitCode.OK;
  private int programs;
  private int crossChecked;

  private int mismatches;

  CheckSummary(Questions questions) {
    this.questions = questions;
    for (Verdict verdict : Verdict.values()) {
      verdicts.put(verdict.label(), 0);
    }
  }

  void add(CheckView view) {
    programs++;
    code = code.max(view.codeAgainstTable());
    if (questions.asks(Property.ROBUSTNESS) || view.checked().isEmpty()) {
      verdicts.merge(view.verdict(), 1, Integer::sum);
    }
    crossChecked += view.crossChecked() ? 1 : 0;
    view.answers().stream()
        .filter(answer -> answer.property() != Property.ROBUSTNESS)
        .forEach(answer -> answers.merge(words(answer), 1, Integer::sum));
    mismatches += view.mismatch().isPresent() ? 1 : 0;
  }

  private static String words(PropertyAnswer answer) {
    boolean liveness = answer.property() == Property.LIVENESS;
    return switch (answer.status()) {
      case HOLD -> liveness ? "with no hang" : "with assertions that hold on Power";
      case FAIL -> liveness ? "with a hang" : "with a failed assertion";
      case UNKNOWN -> "with undecided " + answer.property().label();
      case DISAGREEMENT -> "with a disagreement about " + answer.property().label();
    };
  }

  ExitCode code() {
    return code;
  }

  /** Returns the counts of verdicts, in a line. */
  String totals(int passedOver) {
    StringJoiner counts = new StringJoiner(", ", ": ", "").setEmptyValue("");
    verdicts.forEach(
        (verdict, count) -> {
          if (count > 0) {
            counts.add(count + " " + Words.ofLabel(verdict));
          }
        });
    StringJoiner line = new StringJoiner("; ", "", ".");
    line.add(Words.count(programs, "program") + counts).add(crossChecked + " cross-checked");
    answers.forEach((words, count) -> line.add(count + " " + words));
    if (passedOver > 0) {
      line.add(Words.count(passedOver, "other file") + " passed over");
    }
    return line.toString();
  }

  /** Returns how the results compare with a table, of which some rows had no program. */
  List<String> comparison(List<Row> unused) {
    List<String> lines = new ArrayList<>();
    String rest = mismatches == 0 ? "." : "; " + mismatches + " not.";
    lines.add((programs - mismatches) + " of " + programs + " as expected" + rest);
    if (!unused.isEmpty()) {
      Row first = unused.get(0);
      lines.add(
          "Not among the programs given: "
              + Words.count(unused.size(), "row")
              + " of the table, first "
              + first.file()
              + " on line "
              + first.line()
              + ".");
    }
    return lines;
  }
}
