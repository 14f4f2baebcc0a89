package org.powercheck.smt;

import java.util.List;
import java.util.Optional;
import org.powercheck.engine.Budget;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.Problem;
import org.powercheck.solver.Prover;
import org.powercheck.solver.Session;

/**
 * A problem whose solutions are the Power computations of an unrolled program. What is asked about
 * them, a {@link Cycle} or a {@link FinalState}, is encoded apart.
 */
final class Encoding {
  final Unrolling unrolling;
  final Settings settings;
  final Problem problem;
  final Runs runs;
  final List<Access> accesses;
  final Clocks clocks;
  final Coherence coherence;
  final Sources sources;
  final Optional<NormalForm> normalForm;

  Encoding(Unrolling unrolling, Settings settings, Budget budget) {
    this.unrolling = unrolling;
    this.settings = settings;
    problem = new Problem(budget);
    Visibility visibility =
        new Visibility(unrolling, settings.uses(SmtReduction.OVERWRITTEN_SOURCES));
    PossibleValues possible = new PossibleValues(problem, unrolling, visibility, settings);
    runs = new Runs(problem, unrolling, possible, settings);
    accesses = Access.among(unrolling.steps(), runs, problem);

    clocks = new Clocks(problem, unrolling, settings.uses(SmtReduction.STATIC_ORDER));
    ThreadOrder order = new ThreadOrder(problem, clocks, runs, accesses, settings.model());
    order.encode(unrolling);
    coherence = new Coherence(problem, clocks);
    coherence.encode(accesses);
    sources = new Sources(problem, unrolling.program().memory(), visibility, runs, coherence);
    sources.encode(accesses);
    new LoadRules(problem, clocks, runs, order, sources).encode(accesses);
    new BarrierRules(problem, clocks, runs, coherence, settings)
        .encode(unrolling.steps(), accesses);
    new AtomicRules(problem, runs, coherence, sources).encode(accesses);

    normalForm =
        settings.schedule() instanceof Schedule.Degree degree
            ? Optional.of(new NormalForm(problem, unrolling.steps(), runs, clocks, degree.parts()))
            : Optional.empty();
  }

  /** Hands the problem to a prover. */
  <B> Session<B> open(Prover<B> prover) {
    return new Session<>(prover, problem, problem.requirements());
  }
}
