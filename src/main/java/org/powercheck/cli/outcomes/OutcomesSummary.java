package org.powercheck.cli.outcomes;

import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.result.Words;
import org.powercheck.outcomes.Coverage;

/** Counts the results of a run of {@code outcomes}. */
final class OutcomesSummary {
  private final Map<String, Integer> counts = new TreeMap<>();
  private int programs;
  private int bounded;

  void add(OutcomesView view) {
    programs++;
    counts.merge(
        view.attempt().fold(ProgramOutcomes::observation, Failure::label), 1, Integer::sum);
    if (view.attempt()
        .result()
        .filter(found -> found.result().coverage() == Coverage.UP_TO_BOUND)
        .isPresent()) {
      bounded++;
    }
  }

  /** Returns the counts of observations, in a line. */
  String totals() {
    StringJoiner line = new StringJoiner(", ", Words.count(programs, "program") + ": ", "");
    counts.forEach((word, count) -> line.add(count + " " + word));
    return line + (bounded > 0 ? "; " + bounded + " only up to the bound." : ".");
  }
}
