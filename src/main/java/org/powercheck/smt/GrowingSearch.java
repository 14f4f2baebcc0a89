package org.powercheck.smt;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.engine.Search;
import org.powercheck.smt.options.ClockMode;
import org.powercheck.smt.options.Settings;
import org.powercheck.smt.options.SmtOptions;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.LimitReached;
import org.powercheck.solver.Prover;
import org.powercheck.solver.SolverPool;

/** Checks one bound after another, until one has a violation or cuts off no run. */
final class GrowingSearch implements Search {
  private final SolverPool solvers;
  private final SmtOptions options;
  private final Query query;

  /** The bound to check next, and the last one that was checked to its end. */
  private int bound;

  private int finished;
  private @Nullable EngineResult last;

  GrowingSearch(SolverPool solvers, SmtOptions options, Query query) {
    this.solvers = solvers;
    this.options = options;
    this.query = query;
    bound = options.firstBound();
  }

  @Override
  public EngineResult run(Budget budget) {
    return last != null ? last : solvers.use(prover -> grow(prover, budget));
  }

  private EngineResult grow(Prover<?> prover, Budget budget) {
    OptionalInt degree = SmtEngine.degree(options.clocks(), query);
    Settings settings = new Settings(query.model(), options.reductions()).withDegree(degree);
    try {
      while (true) {
        query.reporter().reached(0, bound);
        Unrolling unrolling = Unrolling.upTo(query.program(), bound, budget);
        BoundedCheck.Result result = new BoundedCheck(prover, unrolling, budget).cycle(settings);
        finished = bound;
        if (!result.cut() || bound == options.lastBound()) {
          last = SmtEngine.report(conclude(result), bound, result.degree());
          return last;
        }
        bound = (int) Math.min(options.lastBound(), bound + Math.max(1L, bound / 2));
      }
    } catch (LimitReached reached) {
      String stop = reached.getMessage() + " at bound " + bound;
      int vouched = isLow(degree) ? 0 : finished;
      String message = vouched == 0 ? stop : nothingUpTo(vouched) + "; " + stop;
      Finding finding = new Finding.Undecided(reached.limit(), vouched, message);
      return SmtEngine.report(finding, finished == 0 ? bound : finished, degree);
    }
  }

  private Finding conclude(BoundedCheck.Result result) {
    if (result.violation().isPresent()) {
      return new Finding.Violation(result.violation().get());
    }
    if (isLow(result.degree())) {
      String degree = "no violation up to degree " + result.degree().getAsInt();
      return new Finding.Undecided(
          Limit.DEGREE, result.cut() ? degree + " and bound " + bound : degree);
    }
    if (result.readerLimit().isPresent()) {
      return new Finding.Undecided(Limit.SIZE, bound, result.readerLimit().get());
    }
    return result.cut()
        ? new Finding.Undecided(Limit.BOUND, bound, nothingUpTo(bound))
        : new Finding.Proof();
  }

  private boolean isLow(OptionalInt degree) {
    return degree.isPresent() && degree.getAsInt() < ClockMode.fullDegree(query.program());
  }

  private static String nothingUpTo(int bound) {
    return "no violation up to bound " + bound;
  }
}
