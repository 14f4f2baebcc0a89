package org.powercheck.fence.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.powercheck.check.portfolio.Solvers;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Limit;
import org.powercheck.fence.Fence;
import org.powercheck.fence.FenceOptions;
import org.powercheck.fence.FenceResult;
import org.powercheck.fence.cost.HittingSets;
import org.powercheck.fence.cost.Prices;
import org.powercheck.fence.search.Judgement.Open;
import org.powercheck.fence.search.Judgement.Refuted;
import org.powercheck.fence.template.Placement;
import org.powercheck.fence.template.Site;
import org.powercheck.fence.template.Template;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Evidence;
import org.powercheck.power.Witness;
import org.powercheck.solver.LimitReached;
import org.powercheck.solver.Prover;
import org.powercheck.solver.SolverPool;
import org.powercheck.syntax.FencePlace;

/**
 * Improves on the strongest placement, guided by counterexamples.
 *
 * <p>Each bad run becomes an {@link Obstacle} that every repair clears. So the cheapest placement
 * that clears all known obstacles is a lower bound, and optimal if it is proved. That gives no
 * repair until the very end, so a quick pass that only ever adds fences goes first.
 */
final class RepairSearch {
  private static final String NOT_EVEN_STRONGEST = "not proved even with a sync at every place: ";

  /** A placement that was searched for bad runs in vain. */
  private record Unproved(Placement placement, Open open) {}

  private final Template template;
  private final FenceOptions options;
  private final Verifier verifier;
  private final Budget budget;
  private final Prices prices;
  private final Obstacles obstacles;
  private final List<String> notices;
  private final List<Unproved> unproved = new ArrayList<>();

  /** The cheapest placement whose text has been read back and proved. */
  private Optional<Placement> proved = Optional.empty();

  private long lowerBound;

  /** Why the last placement that was left open was. */
  private Open stop = new Open("", Set.of(), 0);

  RepairSearch(
      Template template,
      FenceOptions options,
      Verifier verifier,
      Budget budget,
      List<String> notices) {
    this.template = template;
    this.options = options;
    this.verifier = verifier;
    this.budget = budget;
    this.prices = new Prices(template.sites(), options);
    this.obstacles = new Obstacles(template, options.search().model(), budget);
    this.notices = new ArrayList<>(notices);
  }

  /** Searches, given what is known about the text of the strongest placement. */
  FenceResult run(Judgement strongest) {
    if (strongest instanceof Open open && open.bound() == 0 && budget.isSpent()) {
      return Repair.undecided(NOT_EVEN_STRONGEST, open);
    }
    note(template.strongest(), strongest);
    try {
      grow();
      if (prices.cost(best()) > 0 && !isHopeless()) {
        minimize();
      }
    } catch (LimitReached reached) {
      stop = new Open(String.valueOf(reached.getMessage()), Set.of(reached.limit()), 0);
    } catch (CancellationException whileReading) {
      stop = Open.stoppedBy(budget);
    }
    if (budget.isSpent()) {
      stop = Open.stoppedBy(budget);
    }
    return result();
  }

  /** Returns a placement that clears every obstacle, unless none does. */
  private Placement best() {
    return proved.orElseGet(template::strongest);
  }

  private boolean isHopeless() {
    return obstacles.refute(template.strongest());
  }

  /** Adds the strongest fence at the most wanted site until no bad run is left. */
  private void grow() {
    Placement candidate = template.placement(site -> 0);
    while (prices.isBetter(candidate, best()) && isRefuted(candidate, timeForFallback())) {
      if (isHopeless()) {
        return;
      }
      int site = obstacles.mostWanted();
      candidate = candidate.with(List.of(site), template.sites().get(site).top());
    }
  }

  /** A proof that may well not come must leave time for the cheapest placement. */
  private Budget timeForFallback() {
    return proved.isPresent() && !verifier.asksCorrectness()
        ? budget
        : budget.atMost(budget.remaining().dividedBy(6));
  }

  private void minimize() {
    try (Solvers solvers = new Solvers()) {
      SolverPool pool = solvers.of(options.search().solver());
      pool.use(this::minimize);
      pool.notice().ifPresent(notices::add);
    }
  }

  /** Tries the best placement that clears the obstacles, until one is not refuted. */
  private Placement minimize(Prover<?> prover) {
    Placement candidate;
    do {
      List<Placement> failing = obstacles.all().stream().map(Obstacle::survived).toList();
      candidate = HittingSets.cheapest(prover, prices, failing, lowerBound, best(), budget);
      lowerBound = prices.cost(candidate);
    } while ((proved.isEmpty() || prices.isBetter(candidate, best()))
        && isRefuted(candidate, budget)
        && !isHopeless());
    return candidate;
  }

  /**
   * Learns an obstacle that refutes a candidate, or else notes it as proved or as unproved. The
   * template gets only a short look, so that a long proof is made once, about the text.
   */
  private boolean isRefuted(Placement candidate, Budget limit) {
    boolean refuted = obstacles.learnFromKnownTraces(candidate);
    if (!refuted && !isBeyondReach(candidate)) {
      Judgement judgement = verifier.look(template.program(candidate));
      if (!(judgement instanceof Refuted)) {
        LimitReached.checkBudget(budget);
        judgement = verifier.settle(template, candidate, limit);
      }
      note(candidate, judgement);
      refuted = judgement instanceof Refuted;
    }
    if (proved.filter(obstacles::refute).isPresent()) {
      throw new IllegalStateException("a bad run survives fences that were proved");
    }
    return refuted;
  }

  /** Whether the placement has been left open by a limit that more time does not move. */
  private boolean isBeyondReach(Placement placement) {
    return unproved.stream()
        .anyMatch(it -> it.placement.equals(placement) && !it.open.limits().contains(Limit.TIME));
  }

  private void note(Placement placement, Judgement judgement) {
    if (judgement instanceof Refuted refuted) {
      obstacles.learn(refuted.evidence(), placement);
    } else if (judgement instanceof Open open) {
      unproved.add(new Unproved(placement, open));
      stop = open;
    } else {
      proved = Optional.of(placement);
    }
  }

  private FenceResult result() {
    if (isHopeless()) {
      Evidence evidence = obstacles.all().get(obstacles.all().size() - 1).evidence();
      Placement shown = evidence instanceof Witness ? template.strongest() : template.written();
      return Repair.noneFor(obstacles.show(evidence, shown).orElse(evidence));
    }
    Optional<Unproved> candidate =
        unproved.stream()
            .filter(it -> !obstacles.refute(it.placement))
            .filter(it -> proved.isEmpty() || beatsProof(it))
            .min(
                Comparator.<Unproved, Boolean>comparing(
                        it -> verifier.asksCorrectness() && it.open.bound() == 0)
                    .thenComparingLong(it -> prices.cost(it.placement)));
    if (candidate.isPresent()) {
      return undecided(candidate.get());
    }
    return proved.isPresent() ? repaired(proved.get()) : Repair.undecided(NOT_EVEN_STRONGEST, stop);
  }

  /**
   * Much correct code can only be checked up to a bound. Its users want the cheap fences, and not
   * those that it takes to get a proof. Those who ask for robustness want the proof.
   */
  private boolean beatsProof(Unproved candidate) {
    return !verifier.asksRobustness()
        && candidate.open.bound() > 0
        && prices.isBetter(candidate.placement, best());
  }

  private FenceResult repaired(Placement placement) {
    boolean optimal = lowerBound == prices.cost(placement);
    return new FenceResult.Repaired(
        template.text(placement),
        fences(placement),
        dropped(placement),
        lowerBound,
        optimal
            ? "optimal"
            : "not proved optimal, and no repair costs less than "
                + lowerBound
                + ": "
                + stop.reason(),
        notices,
        optimal ? Set.of() : stop.limits());
  }

  private FenceResult undecided(Unproved best) {
    Placement placement = best.placement;
    FenceResult.Candidate candidate =
        new FenceResult.Candidate(
            template.text(placement),
            fences(placement),
            dropped(placement),
            lowerBound,
            best.open.bound());
    boolean hadOnlyAShare = best.open.limits().contains(Limit.TIME) && budget.isSpent();
    return Repair.offering(candidate, hadOnlyAShare ? stop : best.open);
  }

  private List<Fence> fences(Placement placement) {
    Map<Integer, Evidence> prevented = obstacles.preventedBy(placement);
    List<Fence> fences = new ArrayList<>();
    for (int index = 0; index < template.sites().size(); index++) {
      Site site = template.sites().get(index);
      int level = placement.level(index);
      Optional<Evidence> run = Optional.ofNullable(prevented.get(index));
      if (level > 0) {
        fences.add(
            new Fence(
                site.place(),
                site.at(level).orElseThrow(),
                prices.cost(site, level),
                run.filter(Witness.class::isInstance).map(Witness.class::cast),
                run.filter(Counterexample.class::isInstance).map(Counterexample.class::cast)));
      }
    }
    return fences;
  }

  private List<FencePlace> dropped(Placement placement) {
    return template
        .written()
        .sitesAbove(placement)
        .filter(site -> placement.level(site) == 0)
        .mapToObj(site -> template.sites().get(site).place())
        .toList();
  }
}
