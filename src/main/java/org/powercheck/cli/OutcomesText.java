package org.powercheck.cli;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.outcomes.Coverage;
import org.powercheck.outcomes.OutcomeResult;
import org.powercheck.outcomes.State;
import org.powercheck.program.Question;

/** The two line-by-line forms of a program's outcomes: our own, and herd7's. */
final class OutcomesText {
  private OutcomesText() {}

  /** Returns what follows the observation on the first line. */
  static String summary(OutcomesEntry entry) {
    OutcomeResult result = entry.result();
    if (!entry.listed()) {
      return result.basis();
    }
    String beyond = entry.beyondSc() > 0 ? ", " + entry.beyondSc() + " beyond SC" : "";
    return CheckSummary.count(result.states().size(), "state") + beyond + "; " + result.basis();
  }

  static List<String> details(OutcomesEntry entry) {
    OutcomeResult result = entry.result();
    List<String> lines = new ArrayList<>();
    if (result.observation().isPresent()) {
      String verb = result.isValidated() ? " holds" : " does not hold";
      String scope = result.coverage() == Coverage.UP_TO_BOUND ? " " + result.basis() : "";
      lines.add("  " + entry.condition() + verb + scope);
    }
    if (!entry.listed() || result.question().shown().isEmpty()) {
      return lines;
    }
    boolean conditional = !result.question().condition().observables().isEmpty();
    for (State state : result.states()) {
      String note =
          switch (state.underSc()) {
            case POSSIBLE -> "";
            case IMPOSSIBLE -> "  (beyond SC)";
            case UNKNOWN -> "  (perhaps beyond SC)";
          };
      lines.add((conditional && state.satisfies() ? "  * " : "    ") + entry.show(state) + note);
    }
    return lines;
  }

  /** Returns herd7's block, which ends in a blank line. A partial search has none. */
  static List<String> herd(OutcomesEntry entry) {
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
