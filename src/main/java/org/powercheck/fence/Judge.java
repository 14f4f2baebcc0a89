package org.powercheck.fence;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.Checker;
import org.powercheck.check.Engine;
import org.powercheck.check.EngineReport;
import org.powercheck.check.Verdict;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Limit;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.program.ThreadAutomaton;

/** Decides robustness with the explicit engine, in what is left of one repair's time. */
final class Judge {
  private static final Duration SHORTEST_PROBE = Duration.ofMillis(100);

  private final Checker checker;
  private final CheckOptions options;
  private final Budget budget;

  /** The time for a first look for a violation: twice as long as any has taken so far. */
  private Duration probe = SHORTEST_PROBE;

  Judge(Checker checker, CheckOptions options, Budget budget) {
    this.checker = checker;
    this.options = options.withEngine(Engine.EXPLICIT);
    this.budget = budget;
  }

  Budget budget() {
    return budget;
  }

  /** Returns a verdict that is robust, not robust or unknown. */
  CheckResult check(Program program) {
    return check(program, budget);
  }

  private CheckResult check(Program program, Budget limit) {
    Duration left = limit.remaining().plusNanos(1);
    CheckResult result =
        checker.check(withoutAssertions(program), options.withTimeout(left), limit::isSpent);
    if (result.verdict() == Verdict.DISAGREEMENT) {
      throw new IllegalStateException(result.basis());
    }
    return result;
  }

  /** Writes the text of a placement, reads it back and checks it. */
  CheckResult checkText(Template template, Placement placement) {
    return check(template.read(template.text(placement)));
  }

  /**
   * Returns a proof about a placement's text, or a violation in its template. Violations mostly
   * turn up at once, so the template gets only a short look first, and a long proof is made once.
   */
  CheckResult decide(Template template, Placement placement) {
    Program program = template.program(placement);
    CheckResult result = check(program, budget.atMost(probe));
    if (result.verdict() != Verdict.NOT_ROBUST) {
      CheckResult ofText = checkText(template, placement);
      if (ofText.verdict() != Verdict.NOT_ROBUST) {
        return ofText;
      }
      result = check(program);
      if (result.verdict() == Verdict.ROBUST) {
        throw new IllegalStateException("a text with fences differs from its template");
      }
    }
    long millis = result.engines().stream().mapToLong(EngineReport::millis).sum();
    probe = Duration.ofMillis(Math.max(probe.toMillis(), 2 * millis));
    return result;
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
