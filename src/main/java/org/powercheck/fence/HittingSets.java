package org.powercheck.fence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntBiFunction;
import org.powercheck.engine.Budget;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Name;
import org.powercheck.solver.Problem;
import org.powercheck.solver.Prover;
import org.powercheck.solver.Session;

/**
 * Asks an SMT solver for the best placement that clears a growing set of obstacles. Any method may
 * throw {@link org.powercheck.solver.LimitReached}.
 */
final class HittingSets implements AutoCloseable {
  private final Prices prices;
  private final Problem problem;
  private final Session<?> session;

  /** By site and level, whether the site's level is higher. */
  private final List<List<Formula>> above = new ArrayList<>();

  private final Sum costs;
  private final Sum changes;

  HittingSets(Prover<?> prover, Prices prices, Budget budget) {
    this.prices = prices;
    problem = new Problem(budget);
    session = new Session<>(prover, problem, List.of());
    for (Site site : prices.sites()) {
      List<Formula> levels = new ArrayList<>();
      Formula previous = Formula.TRUE;
      for (int level = 0; level < site.top(); level++) {
        Formula next = problem.variable(new Name("above", above.size(), level));
        session.add(problem.implies(next, previous));
        levels.add(next);
        previous = next;
      }
      levels.add(Formula.FALSE);
      above.add(levels);
    }
    costs = new Sum(problem, prices.sites(), above, prices::cost);
    changes = new Sum(problem, prices.sites(), above, Prices::changes);
  }

  /** Demands a stronger fence, at some site, than the obstacle survived. */
  void add(Obstacle obstacle) {
    List<Formula> stronger = new ArrayList<>();
    for (int site = 0; site < above.size(); site++) {
      stronger.add(above.get(site).get(obstacle.survived().level(site)));
    }
    session.add(problem.or(stronger));
  }

  /**
   * Returns the best placement that clears every obstacle.
   *
   * @param leastCost no such placement costs less
   * @param known one such placement
   */
  Placement best(long leastCost, Placement known) {
    Placement cheapest = minimize(Formula.TRUE, costs, prices::cost, leastCost, known);
    return minimize(costs.atMost(prices.cost(cheapest)), changes, Prices::changes, 0, cheapest);
  }

  /** Tries the lower bound first, since one more obstacle seldom raises it by much. */
  private Placement minimize(
      Formula given, Sum sum, ToIntBiFunction<Site, Integer> weight, long least, Placement known) {
    Placement best = known;
    long low = least;
    for (long reach = 0; low < prices.sum(best, weight); reach = 2 * reach + 1) {
      reach = Math.min(reach, (prices.sum(best, weight) - low) / 2);
      Optional<Placement> found = solve(problem.and(given, sum.atMost(low + reach)));
      if (found.isPresent()) {
        best = found.get();
      } else {
        low += reach + 1;
      }
    }
    return best;
  }

  private Optional<Placement> solve(Formula goal) {
    return session
        .solve(goal)
        .map(
            model ->
                Placement.of(
                    above.size(),
                    site -> (int) above.get(site).stream().filter(model::holds).count()));
  }

  @Override
  public void close() {
    session.close();
  }
}
