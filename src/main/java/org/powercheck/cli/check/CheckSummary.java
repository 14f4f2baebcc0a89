package org.powercheck.cli.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.powercheck.check.Assertions;
import org.powercheck.check.Verdict;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.result.Words;
import org.powercheck.report.table.ExpectedTable.Row;

/** Counts the results of a run of {@code check}. */
final class CheckSummary {
  private final Map<String, Integer> verdicts = new LinkedHashMap<>();
  private ExitCode code = ExitCode.OK;
  private int programs;
  private int crossChecked;
  private int failedAssertions;
  private int openAssertions;
  private int mismatches;

  CheckSummary() {
    for (Verdict verdict : Verdict.values()) {
      verdicts.put(verdict.label(), 0);
    }
  }

  void add(CheckView view) {
    programs++;
    code = code.max(view.codeAgainstTable());
    verdicts.merge(view.verdict(), 1, Integer::sum);
    crossChecked += view.crossChecked() ? 1 : 0;
    failedAssertions += view.assertions() instanceof Assertions.Fail ? 1 : 0;
    openAssertions += view.assertions() instanceof Assertions.Unknown ? 1 : 0;
    mismatches += view.mismatch().isPresent() ? 1 : 0;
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
    if (failedAssertions > 0) {
      line.add(failedAssertions + " with a failed assertion");
    }
    if (openAssertions > 0) {
      line.add(openAssertions + " with undecided assertions");
    }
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
