package org.powercheck.fence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.powercheck.check.CheckResult;
import org.powercheck.check.Verdict;
import org.powercheck.check.portfolio.Solvers;
import org.powercheck.power.Witness;
import org.powercheck.solver.LimitReached;
import org.powercheck.solver.SolverPool;
import org.powercheck.syntax.FencePlace;

/**
 * Improves on the strongest placement, guided by counterexamples.
 *
 * <p>Each violation becomes an {@link Obstacle} that every robust placement clears. So the cheapest
 * placement that clears all known obstacles is a lower bound, and optimal if it is robust. That
 * gives no repair until the very end, so a quick pass that only ever adds fences goes first.
 */
final class Search {
  private final Template template;
  private final FenceOptions options;
  private final Prices prices;
  private final Judge judge;
  private final Obstacles obstacles;
  private final List<String> notices = new ArrayList<>();

  /** Its text has been read back and proved robust. */
  private Placement best;

  private long lowerBound;

  /** Why the last pass stopped early. */
  private String stop = "";

  /** Takes a template whose strongest placement has been proved robust. */
  Search(Template template, FenceOptions options, Judge judge) {
    this.template = template;
    this.options = options;
    this.prices = new Prices(template.sites(), options);
    this.judge = judge;
    this.obstacles = new Obstacles(template, options.search().model(), judge.budget());
    this.best = template.strongest();
  }

  FenceResult.Repaired run() {
    grow();
    if (prices.cost(best) > 0) {
      try (Solvers solvers = new Solvers()) {
        SolverPool pool = solvers.of(options.search().solver());
        pool.use(
            prover -> {
              try (HittingSets sets = new HittingSets(prover, prices, judge.budget())) {
                minimize(sets);
              }
              return best;
            });
        pool.notice().ifPresent(notices::add);
      } catch (LimitReached reached) {
        stop = judge.why(String.valueOf(reached.getMessage()));
      }
    }
    return result();
  }

  /** Adds the strongest fence at the most wanted site until no violation is left. */
  private void grow() {
    Placement candidate = template.placement(site -> 0);
    while (prices.isBetter(candidate, best) && attempt(candidate) == Verdict.NOT_ROBUST) {
      int site = obstacles.mostWanted();
      candidate = candidate.with(List.of(site), template.sites().get(site).top());
    }
  }

  /** Tries the best placement that clears the obstacles, until it is robust. */
  private void minimize(HittingSets sets) {
    int told = 0;
    Placement candidate;
    do {
      while (told < obstacles.all().size()) {
        sets.add(obstacles.all().get(told++));
      }
      candidate = sets.best(lowerBound, best);
      lowerBound = prices.cost(candidate);
    } while (prices.isBetter(candidate, best) && attempt(candidate) == Verdict.NOT_ROBUST);
  }

  /** Takes a robust candidate as the best, or learns an obstacle that refutes it. */
  private Verdict attempt(Placement candidate) {
    Verdict verdict = Verdict.NOT_ROBUST;
    if (!obstacles.learnFromKnownTraces(candidate)) {
      CheckResult result = judge.decide(template, candidate);
      result.witness().ifPresent(witness -> obstacles.learn(witness.trace(), candidate));
      verdict = result.verdict();
      best = verdict == Verdict.ROBUST ? candidate : best;
      stop = judge.why(result.basis());
    }
    if (obstacles.all().stream().anyMatch(obstacle -> obstacle.refutes(best))) {
      throw new IllegalStateException("a violation survives fences that were proved robust");
    }
    return verdict;
  }

  private FenceResult.Repaired result() {
    List<Fence> fences = new ArrayList<>();
    List<FencePlace> dropped = new ArrayList<>();
    for (int index = 0; index < template.sites().size(); index++) {
      Site site = template.sites().get(index);
      int level = best.level(index);
      if (level > 0) {
        Optional<Witness> prevents = obstacles.preventedBy(best, index);
        fences.add(
            new Fence(
                site.place(), site.at(level).orElseThrow(), prices.cost(site, level), prevents));
      } else if (site.written() > 0) {
        dropped.add(site.place());
      }
    }
    String basis =
        lowerBound == prices.cost(best)
            ? "optimal"
            : "not proved optimal, and no repair costs less than " + lowerBound + ": " + stop;
    return new FenceResult.Repaired(
        template.text(best), fences, dropped, lowerBound, basis, notices);
  }
}
