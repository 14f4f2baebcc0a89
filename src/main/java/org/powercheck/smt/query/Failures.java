package org.powercheck.smt.query;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.program.Question;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.unroll.Step;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;

/** The formula for a failed assertion, or a final state that goes against the program's claim. */
public final class Failures {
  private Failures() {}

  /** Returns the formula. */
  public static Formula in(Encoding encoding) {
    Problem problem = encoding.problem;
    List<Formula> failures = new ArrayList<>();
    for (Step step : encoding.unrolling.steps()) {
      if (step.isAssertion()) {
        failures.add(
            problem.and(encoding.paths.executed(step), encoding.paths.value(step.value()).is(0)));
      }
    }
    Question question = encoding.unrolling.program().question();
    if (question.isClaim()) {
      FinalState state = new FinalState(encoding);
      Formula holds = state.satisfies(question.condition());
      failures.add(
          problem.and(
              state.isReached(),
              state.satisfies(question.filter()),
              question.quantifier() == Question.Quantifier.FORALL ? holds.not() : holds));
    }
    return problem.or(failures);
  }
}
