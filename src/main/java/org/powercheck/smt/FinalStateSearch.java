package org.powercheck.smt;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.powercheck.engine.Budget;
import org.powercheck.program.Question;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.Assignment;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;
import org.powercheck.solver.Prover;
import org.powercheck.solver.Session;

/** The questions that find the final states of one unrolled program. */
record FinalStateSearch(
    Prover<?> prover,
    Unrolling unrolling,
    FinalRun.Wanted wanted,
    Consumer<FinalRun> found,
    Budget budget) {
  /** Hands over the runs, and returns whether the bound may have hidden a wanted one. */
  boolean search(Settings settings) {
    for (int cap : Settings.VALUE_CAPS) {
      Encoding encoding = new Encoding(unrolling, settings.withValueCap(cap), budget);
      Problem problem = encoding.problem;
      FinalState state = new FinalState(encoding);
      Formula reached = state.isReached();
      Formula valueMissing =
          problem.or(encoding.runs.valueMissing(), problem.and(reached, state.isKnown().not()));
      try (Session<?> session = encoding.open(prover)) {
        MixedSizes.refuse(encoding, session);
        if (session.solve(valueMissing).isEmpty()) {
          boolean cut = session.solve(encoding.runs.boundReached()).isPresent();
          session.add(problem.and(reached, state.satisfies(question().filter())));
          if (wanted == FinalRun.Wanted.EACH_ANSWER) {
            return eachAnswer(encoding, state, session) < 2 && cut;
          }
          everyState(encoding, state, session);
          return cut;
        }
      }
    }
    throw Settings.tooManyValues();
  }

  private Question question() {
    return unrolling.program().question();
  }

  private int eachAnswer(Encoding encoding, FinalState state, Session<?> session) {
    Formula holds = state.satisfies(question().condition());
    int answers = 0;
    for (Formula answer : List.of(holds, holds.not())) {
      Optional<Assignment> solution = session.solve(answer);
      if (solution.isPresent()) {
        report(encoding, state, solution.get());
        answers++;
      }
    }
    return answers;
  }

  private void everyState(Encoding encoding, FinalState state, Session<?> session) {
    Optional<Assignment> solution = session.solve(Formula.TRUE);
    while (solution.isPresent()) {
      report(encoding, state, solution.get());
      solution = session.solveLast(state.agreesWith(solution.get(), question().shown()).not());
    }
  }

  private void report(Encoding encoding, FinalState state, Assignment solution) {
    found.accept(new FinalRun(state.in(solution), Decoder.decode(encoding, solution)));
  }
}
