package org.powercheck.smt.search;

import java.util.OptionalInt;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.engine.Search;
import org.powercheck.power.Trace;
import org.powercheck.smt.unroll.Guide;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.LimitReached;
import org.powercheck.solver.Prover;
import org.powercheck.solver.SolverPool;

/** Checks only the runs that take the paths of a trace and read its values. */
public record GuidedSearch(SolverPool solvers, Query query, BoundedCheck check, Trace guide)
    implements Search {
  @Override
  public EngineResult run(Budget budget) {
    return solvers.use(prover -> confirm(prover, budget));
  }

  private EngineResult confirm(Prover<?> prover, Budget budget) {
    int bound = 1;
    try {
      Unrolling unrolling =
          Unrolling.along(query.program(), check.purpose(), Guide.of(guide), budget);
      bound = unrolling.bound();
      query.reporter().reached(0, bound);
      BoundedCheck.Result result = check.run(prover, unrolling, budget);
      Finding finding =
          result.violation().isPresent()
              ? new Finding.Violation(result.violation().get())
              : new Finding.Undecided(
                  Limit.BOUND, bound, Reports.nothing(check.purpose()) + " along the given paths");
      return Reports.of(finding, bound, result.degree());
    } catch (LimitReached reached) {
      Finding finding =
          new Finding.Undecided(reached.limit(), reached.getMessage() + " on the given paths");
      return Reports.of(finding, bound, OptionalInt.empty());
    }
  }
}
