package org.powercheck.check;

import java.util.List;
import org.powercheck.engine.Budget;

/** Shares the time for one program among the engines. */
final class Decision {
  private final EngineRuns runs;
  private final Budget budget;

  Decision(EngineRuns runs, Budget budget) {
    this.runs = runs;
    this.budget = budget;
  }

  CheckResult make() {
    List<Answer> answers = List.of(runs.explicit(budget));
    return CrossCheck.of(answers, runs.assertions(budget), List.copyOf(runs.notices));
  }
}
