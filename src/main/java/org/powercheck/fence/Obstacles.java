package org.powercheck.fence;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.powercheck.engine.Budget;
import org.powercheck.explicit.Scheduler;
import org.powercheck.power.Computation;
import org.powercheck.power.Model;
import org.powercheck.power.Node;
import org.powercheck.power.ReplayException;
import org.powercheck.power.Trace;
import org.powercheck.power.Witness;
import org.powercheck.program.Program;

/**
 * Learns from violations which fences would not have stopped them. Only a replay counts as proof
 * that a trace survives, so a scheduler that gives up makes an obstacle weaker, but never wrong.
 */
final class Obstacles {
  /** The time for showing what one fence prevents, which may follow the end of the search. */
  private static final Duration SHOWING = Duration.ofSeconds(1);

  private final Template template;
  private final Model model;
  private final Budget budget;
  private final List<Obstacle> all = new ArrayList<>();
  private final Set<Trace> traces = new LinkedHashSet<>();

  Obstacles(Template template, Model model, Budget budget) {
    this.template = template;
    this.model = model;
    this.budget = budget;
  }

  /** Returns the obstacles in the order in which they were learnt. */
  List<Obstacle> all() {
    return all;
  }

  /** Learns from a trace that runs under a placement, by adding all the fences that it survives. */
  void learn(Trace trace, Placement placement) {
    Set<Integer> passed = new TreeSet<>();
    for (List<Node> thread : trace.threads()) {
      thread.forEach(node -> template.siteOf(node).ifPresent(passed::add));
    }
    List<Site> sites = template.sites();
    Placement survived =
        template.placement(
            site -> passed.contains(site) ? placement.level(site) : sites.get(site).top());
    int highest = passed.stream().mapToInt(site -> sites.get(site).top()).max().orElse(0);
    for (int level = 1; level <= highest; level++) {
      List<Integer> below = new ArrayList<>();
      for (int site : passed) {
        if (survived.level(site) == level - 1 && level <= sites.get(site).top()) {
          below.add(site);
        }
      }
      survived = raise(trace, survived, below, level);
    }
    all.add(new Obstacle(trace, survived));
    traces.add(trace);
  }

  /** Raises as many of the sites as the trace allows, by halving. */
  private Placement raise(Trace trace, Placement survived, List<Integer> sites, int level) {
    Placement raised = survived.with(sites, level);
    if (sites.isEmpty() || run(trace, raised, budget).isPresent()) {
      return raised;
    }
    int half = sites.size() / 2;
    if (half == 0 || budget.isSpent()) {
      return survived;
    }
    Placement first = raise(trace, survived, sites.subList(0, half), level);
    return raise(trace, first, sites.subList(half, sites.size()), level);
  }

  /** Learns from a known trace that still runs under the placement, and says if there was one. */
  boolean learnFromKnownTraces(Placement placement) {
    Optional<Trace> survivor =
        traces.stream().filter(trace -> run(trace, placement, budget).isPresent()).findFirst();
    survivor.ifPresent(trace -> learn(trace, placement));
    return survivor.isPresent();
  }

  /** Returns, of the sites that can clear the last obstacle, the last one that can clear most. */
  int mostWanted() {
    return IntStream.range(0, template.sites().size())
        .filter(site -> canClear(site, all.get(all.size() - 1)))
        .boxed()
        .max(
            Comparator.<Integer>comparingLong(
                    site -> all.stream().filter(known -> canClear(site, known)).count())
                .thenComparingInt(site -> site))
        .orElseThrow();
  }

  private boolean canClear(int site, Obstacle obstacle) {
    return obstacle.survived().level(site) < template.sites().get(site).top();
  }

  /**
   * Returns a violation of the placement without its fence at a site. Of those known it takes one
   * that needs the strongest fence there, and then the shortest.
   */
  Optional<Witness> preventedBy(Placement placement, int site) {
    Placement without = placement.with(List.of(site), 0);
    Budget showing = Budget.of(SHOWING);
    return all.stream()
        .filter(obstacle -> obstacle.refutes(without))
        .sorted(
            Comparator.<Obstacle>comparingInt(obstacle -> -obstacle.survived().level(site))
                .thenComparingInt(obstacle -> obstacle.trace().size()))
        .flatMap(obstacle -> run(obstacle.trace(), without, showing).stream())
        .findFirst();
  }

  private Optional<Witness> run(Trace trace, Placement placement, Budget limit) {
    Program program = template.program(placement);
    Optional<Computation> computation = Scheduler.schedule(program, model, trace, limit);
    if (computation.isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(Witness.replay(program, model, computation.get()));
    } catch (ReplayException e) {
      throw new IllegalStateException("a scheduled trace fails replay: " + e.getMessage(), e);
    }
  }
}
