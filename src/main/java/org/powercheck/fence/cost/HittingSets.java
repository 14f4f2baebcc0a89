package org.powercheck.fence.cost;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import org.powercheck.engine.Budget;
import org.powercheck.fence.template.Placement;
import org.powercheck.fence.template.Site;
import org.powercheck.solver.Formula;
import org.powercheck.solver.LimitReached;
import org.powercheck.solver.Name;
import org.powercheck.solver.Problem;
import org.powercheck.solver.Prover;
import org.powercheck.solver.Session;

/**
 * Asks an SMT solver for the best placement that is stronger, at some site, than each of several
 * that fail. Most sites of a large program can be left out of that question, because another site
 * serves at least as well against every failing placement.
 */
public final class HittingSets implements AutoCloseable {
  private final Prices prices;
  private final Problem problem;
  private final Session<?> session;

  /** By site and level, whether the site's level is higher. */
  private final List<List<Formula>> above = new ArrayList<>();

  private final WeightBound costs;
  private final WeightBound changes;

  /**
   * Returns the best placement that is stronger somewhere than each failing one.
   *
   * @param leastCost no such placement costs less
   * @param known one such placement
   * @throws org.powercheck.solver.LimitReached if the budget is spent
   */
  public static Placement cheapest(
      Prover<?> prover,
      Prices prices,
      List<Placement> failing,
      long leastCost,
      Placement known,
      Budget budget) {
    List<Site> sites = prices.sites();
    List<Integer> kept = usefulSites(sites, failing, budget);
    Prices few = new Prices(kept.stream().map(sites::get).toList(), prices.options());
    try (HittingSets sets = new HittingSets(prover, few, budget)) {
      for (Placement placement : failing) {
        sets.add(Placement.of(kept.size(), index -> placement.level(kept.get(index))));
      }
      Placement found = sets.best(leastCost);
      Placement whole =
          Placement.of(
              sites.size(),
              site -> {
                int index = Collections.binarySearch(kept, site);
                return index < 0 ? 0 : found.level(index);
              });
      return prices.isBetter(whole, known) ? whole : known;
    }
  }

  /**
   * Leaves out an empty site if another empty one escapes each failing placement with a fence that
   * is no stronger: any fence at the first can move there. Of equals, the last one stays.
   */
  private static List<Integer> usefulSites(
      List<Site> sites, List<Placement> failing, Budget budget) {
    List<Integer> written = new ArrayList<>();
    List<Integer> empty = new ArrayList<>();
    for (int index = 0; index < sites.size(); index++) {
      LimitReached.checkBudget(budget);
      int site = index;
      if (sites.get(site).written() > 0) {
        written.add(site);
        continue;
      }
      empty.removeIf(other -> serves(site, other, failing));
      if (empty.stream().noneMatch(other -> serves(other, site, failing))) {
        empty.add(site);
      }
    }
    return Stream.concat(written.stream(), empty.stream()).sorted().toList();
  }

  private static boolean serves(int site, int instead, List<Placement> failing) {
    return failing.stream()
        .allMatch(placement -> placement.level(site) <= placement.level(instead));
  }

  private HittingSets(Prover<?> prover, Prices prices, Budget budget) {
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
    costs = new WeightBound(problem, prices.sites(), above, prices::cost);
    changes = new WeightBound(problem, prices.sites(), above, Prices::changes);
  }

  /** Demands a stronger fence, at some site, than in a placement that is known to fail. */
  private void add(Placement failing) {
    List<Formula> stronger = new ArrayList<>();
    for (int site = 0; site < above.size(); site++) {
      stronger.add(above.get(site).get(failing.level(site)));
    }
    session.add(problem.or(stronger));
  }

  private Placement best(long leastCost) {
    Placement known = Placement.of(above.size(), site -> prices.sites().get(site).top());
    Placement cheapest = minimize(Formula.TRUE, costs, prices::cost, leastCost, known);
    return minimize(costs.atMost(prices.cost(cheapest)), changes, Prices::changes, 0, cheapest);
  }

  /** Tries the lower bound first, since one more obstacle seldom raises it by much. */
  private Placement minimize(
      Formula given,
      WeightBound sum,
      ToIntBiFunction<Site, Integer> weight,
      long least,
      Placement known) {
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
