package org.powercheck.cli.outcomes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.powercheck.cli.io.Terminal;
import org.powercheck.outcomes.Coverage;
import org.powercheck.outcomes.OutcomeResult;
import org.powercheck.program.Program;
import org.powercheck.program.Question;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.litmus.LitmusReader;
import org.powercheck.syntax.litmus.herd.HerdTest;

/** Outcomes as herd7 logs them, so that its tools can compare the two. */
final class HerdLog {
  private HerdLog() {}

  static void print(OutcomesView view, Terminal terminal) {
    view.notices().forEach(terminal::notice);
    ProgramOutcomes found = view.attempt().result().orElse(null);
    if (found == null) {
      return;
    }
    if (!found.listed()) {
      terminal.notice(
          "with --condition-only, each list of states has only those that decide the condition");
    }
    if (found.result().coverage() != Coverage.PARTIAL) {
      terminal.printLines(block(found));
    }
    if (found.result().coverage() != Coverage.EXACT) {
      terminal.tell(view.attempt().file() + ": not exact: " + found.reason());
    }
  }

  /** Returns herd7's block, which ends in a blank line. */
  private static List<String> block(ProgramOutcomes found) {
    OutcomeResult result = found.result();
    Optional<HerdTest> test = herdTest(found.program());
    StateSpelling spelling = new StateSpelling(found.program(), test);
    String name = found.program().name();
    Question.Quantifier quantifier = result.question().quantifier();
    String kind =
        switch (quantifier) {
          case EXISTS -> "Allowed";
          case NOT_EXISTS -> "Forbidden";
          case FORALL -> "Required";
        };
    List<String> lines = new ArrayList<>(List.of("Test " + name + " " + kind));
    lines.add("States " + result.states().size());
    result.states().forEach(state -> lines.add(spelling.of(state)));
    String loop = result.coverage() == Coverage.UP_TO_BOUND ? "Loop " : "";
    lines.add(loop + (result.isValidated() ? "Ok" : "No"));
    int satisfying = result.satisfying();
    int others = result.states().size() - satisfying;
    int positive = quantifier == Question.Quantifier.NOT_EXISTS ? others : satisfying;
    lines.add("Witnesses");
    lines.add("Positive: " + positive + " Negative: " + (result.states().size() - positive));
    lines.add("Condition " + spelling.condition());
    lines.add("Observation " + name + " " + found.observation() + " " + satisfying + " " + others);
    test.ifPresent(litmus -> lines.add("Hash=" + litmus.hash()));
    lines.add("");
    return lines;
  }

  private static Optional<HerdTest> herdTest(Program program) {
    try {
      return LitmusReader.forHerd(program);
    } catch (SyntaxException e) {
      throw new IllegalStateException("a test that was read cannot be read again", e);
    }
  }
}
