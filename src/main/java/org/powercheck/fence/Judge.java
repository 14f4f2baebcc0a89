package org.powercheck.fence;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.Checker;
import org.powercheck.check.Engine;
import org.powercheck.check.Verdict;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Limit;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.program.ThreadAutomaton;

/** Decides robustness with the explicit engine, in what is left of one repair's time. */
record Judge(Checker checker, CheckOptions options, Budget budget) {
  /** Returns a verdict that is robust, not robust or unknown. */
  CheckResult check(Program program) {
    Duration left = budget.remaining().plusNanos(1);
    CheckResult result =
        checker.check(
            withoutAssertions(program),
            options.withEngine(Engine.EXPLICIT).withTimeout(left),
            budget::isSpent);
    if (result.verdict() == Verdict.DISAGREEMENT) {
      throw new IllegalStateException(result.basis());
    }
    return result;
  }

  /** Writes the text of a placement, reads it back and checks it. */
  CheckResult checkText(Template template, Placement placement) {
    return check(template.read(template.text(placement)));
  }

  /** Says why a step had no answer: the repair's own limit if that is reached, else its reason. */
  String why(String reason) {
    if (!budget.isSpent()) {
      return reason;
    }
    return budget.reason() == Limit.TIME ? "the time limit was reached" : "cancelled";
  }

  /** Assertions have no bearing on robustness, and checking them would cost a search of its own. */
  private static Program withoutAssertions(Program program) {
    if (!program.hasAssertions()) {
      return program;
    }
    List<ThreadAutomaton> threads = new ArrayList<>();
    for (ThreadAutomaton thread : program.threads()) {
      List<Instruction> instructions = new ArrayList<>(thread.instructions());
      instructions.replaceAll(
          next ->
              next.command() instanceof Command.Assert
                  ? new Instruction(next.from(), next.to(), new Command.Skip(), next.source())
                  : next);
      threads.add(thread.withInstructions(instructions));
    }
    return program.withThreads(threads);
  }
}
