package org.powercheck.cli.outcomes;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.cli.io.Terminal;
import org.powercheck.outcomes.Coverage;
import org.powercheck.outcomes.OutcomeResult;
import org.powercheck.program.Question;

/** Outcomes as herd7 logs them. */
final class HerdLog {
  private HerdLog() {}

  static void print(OutcomesView view, Terminal terminal) {
    view.notices().forEach(terminal::notice);
    view.attempt()
        .result()
        .ifPresent(
            found -> {
              terminal.printLines(block(found));
              if (found.result().coverage() != Coverage.EXACT) {
                terminal.tell(view.attempt().file() + ": not exact: " + found.result().basis());
              }
            });
  }

  /** Returns herd7's block, which ends in a blank line. A partial search has none. */
  private static List<String> block(ProgramOutcomes entry) {
    OutcomeResult result = entry.result();
    if (result.coverage() == Coverage.PARTIAL) {
      return List.of();
    }
    String name = entry.program().name();
    Question.Quantifier quantifier = result.question().quantifier();
    String kind =
        switch (quantifier) {
          case EXISTS -> "Allowed";
          case NOT_EXISTS -> "Forbidden";
          case FORALL -> "Required";
        };
    List<String> lines = new ArrayList<>(List.of("Test " + name + " " + kind));
    if (entry.listed()) {
      lines.add("States " + result.states().size());
      result.states().forEach(state -> lines.add(entry.show(state)));
    }
    String loop = result.coverage() == Coverage.UP_TO_BOUND ? "Loop " : "";
    lines.add(loop + (result.isValidated() ? "Ok" : "No"));
    int satisfying = result.satisfying();
    int others = result.states().size() - satisfying;
    int positive = quantifier == Question.Quantifier.NOT_EXISTS ? others : satisfying;
    lines.add("Witnesses");
    lines.add("Positive: " + positive + " Negative: " + (result.states().size() - positive));
    lines.add("Condition " + entry.condition());
    lines.add("Observation " + name + " " + entry.observation() + " " + satisfying + " " + others);
    lines.add("");
    return lines;
  }
}
