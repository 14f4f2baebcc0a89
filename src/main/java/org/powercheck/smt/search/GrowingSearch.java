package org.powercheck.smt.search;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Degree;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.engine.Search;
import org.powercheck.program.Program;
import org.powercheck.smt.options.Purpose;
import org.powercheck.smt.options.SmtOptions;
import org.powercheck.smt.options.SmtReduction;
import org.powercheck.smt.unroll.Bounds;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.LimitReached;
import org.powercheck.solver.Prover;
import org.powercheck.solver.SolverPool;

/** Checks one bound after another, until one has a violation or cuts off no run. */
public final class GrowingSearch implements Search {
  private final SolverPool solvers;
  private final Program program;
  private final BoundedCheck check;
  private final Query.Reporter reporter;

  /** The bounds to check next, and the last level that was checked to its end. */
  private Bounds bounds;

  private int finished;
  private @Nullable EngineResult last;

  /** Makes a search that has done no work yet. */
  public GrowingSearch(
      SolverPool solvers,
      Program program,
      BoundedCheck check,
      SmtOptions options,
      Query.Reporter reporter) {
    this.solvers = solvers;
    this.program = program;
    this.check = check;
    this.reporter = reporter;
    Bounds first =
        check.purpose() != Purpose.CYCLE && check.settings().uses(SmtReduction.LOOP_BOUNDS)
            ? Bounds.byLoop(options.firstBound())
            : Bounds.uniform(options.firstBound());
    bounds = first.upTo(options.lastBound());
  }

  @Override
  public EngineResult run(Budget budget) {
    return last != null ? last : solvers.use(prover -> grow(prover, budget));
  }

  private EngineResult grow(Prover<?> prover, Budget budget) {
    try {
      while (true) {
        reporter.reached(0, bounds.level());
        BoundedCheck.Result result =
            check.run(prover, Unrolling.upTo(program, check.purpose(), bounds, budget), budget);
        if (result.cut().stream().noneMatch(bounds::isLow)) {
          finished = bounds.level();
          if (result.cut().isEmpty() || finished == bounds.last()) {
            last = Reports.of(conclude(result), finished, result.degree());
            return last;
          }
          bounds = bounds.nextLevel();
        }
        bounds = bounds.raising(result.cut());
      }
    } catch (LimitReached reached) {
      OptionalInt degree = check.settings().degree();
      String stop = reached.getMessage() + " at bound " + bounds.level();
      int vouched = isLow(degree) ? 0 : finished;
      String message = vouched == 0 ? stop : nothingUpTo(vouched) + "; " + stop;
      Finding finding = new Finding.Undecided(reached.limit(), vouched, message);
      return Reports.of(finding, finished == 0 ? bounds.level() : finished, degree);
    }
  }

  private Finding conclude(BoundedCheck.Result result) {
    if (result.violation().isPresent()) {
      return new Finding.Violation(result.violation().get());
    }
    if (isLow(result.degree())) {
      String degree = "no violation up to degree " + result.degree().getAsInt();
      return new Finding.Undecided(
          Limit.DEGREE, result.cut().isEmpty() ? degree : degree + " and bound " + finished);
    }
    if (result.readerLimit().isPresent()) {
      return new Finding.Undecided(Limit.SIZE, finished, result.readerLimit().get());
    }
    return result.cut().isEmpty()
        ? new Finding.Proof()
        : new Finding.Undecided(Limit.BOUND, finished, nothingUpTo(finished));
  }

  private boolean isLow(OptionalInt degree) {
    return degree.isPresent() && degree.getAsInt() < Degree.full(program);
  }

  private String nothingUpTo(int bound) {
    return Reports.nothing(check.purpose()) + " up to bound " + bound;
  }
}
