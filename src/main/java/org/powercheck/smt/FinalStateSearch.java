package org.powercheck.smt;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Limit;
import org.powercheck.program.Question;
import org.powercheck.smt.decode.Decoder;
import org.powercheck.smt.options.Settings;
import org.powercheck.smt.query.FinalState;
import org.powercheck.smt.query.Refusals;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.Assignment;
import org.powercheck.solver.Formula;
import org.powercheck.solver.LimitReached;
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
  /** Hands over the paths, and returns whether the bound may have hidden a wanted one. */
  boolean search(Settings settings) {
    return Encoding.withEnoughValues(unrolling, settings, budget, this::attempt);
  }

  private Optional<Boolean> attempt(Encoding encoding) {
    Problem problem = encoding.problem;
    FinalState state = new FinalState(encoding);
    Formula reached = state.isReached();
    Formula valueMissing =
        problem.or(encoding.paths.valueMissing(), problem.and(reached, state.isKnown().not()));
    Refusals refusals = new Refusals(encoding);
    try (Session<?> session = encoding.open(prover)) {
      refusals.refuseBadAccesses(session);
      if (session.solve(valueMissing).isPresent()) {
        return Optional.empty();
      }
      Optional<String> readerLimit = refusals.readerLimit(session);
      boolean cut = session.solve(encoding.paths.boundReached()).isPresent();
      session.add(problem.and(reached, state.satisfies(question().filter())));
      if (wanted == FinalRun.Wanted.EVERY_STATE) {
        everyState(encoding, state, session);
      } else if (eachAnswer(encoding, state, session) == 2) {
        return Optional.of(false);
      }
      if (readerLimit.isPresent()) {
        throw new LimitReached(Limit.SIZE, readerLimit.get());
      }
      return Optional.of(cut);
    }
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
