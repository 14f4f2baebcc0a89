package org.powercheck.fence.search;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.powercheck.engine.Budget;
import org.powercheck.explicit.schedule.Scheduler;
import org.powercheck.fence.template.Placement;
import org.powercheck.fence.template.Site;
import org.powercheck.fence.template.Template;
import org.powercheck.power.Computation;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Evidence;
import org.powercheck.power.Failure;
import org.powercheck.power.Model;
import org.powercheck.power.Node;
import org.powercheck.power.ReplayException;
import org.powercheck.power.Witness;
import org.powercheck.program.Program;

/**
 * Learns from bad runs which fences would not have stopped them. Only a replay counts as proof that
 * a trace survives, so a scheduler that gives up makes an obstacle weaker, but never wrong.
 */
final class Obstacles {
  /** The time for showing what one fence prevents, which may follow the end of the search. */
  private static final Duration SHOWING = Duration.ofSeconds(1);

  private final Template template;
  private final Model model;
  private final Budget budget;
  private final List<Obstacle> all = new ArrayList<>();
  private final Set<Evidence> known = new LinkedHashSet<>();

  Obstacles(Template template, Model model, Budget budget) {
    this.template = template;
    this.model = model;
    this.budget = budget;
  }

  /** Returns the obstacles in the order in which they were learnt. */
  List<Obstacle> all() {
    return all;
  }

  /** Learns from a run under a placement, by adding all the fences that its trace survives. */
  void learn(Evidence evidence, Placement placement) {
    Set<Integer> passed = new TreeSet<>();
    for (List<Node> thread : evidence.trace().threads()) {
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
      survived = raise(evidence, survived, below, level);
    }
    all.add(new Obstacle(evidence, survived));
    known.add(evidence);
  }

  /** Raises as many of the sites as the trace allows, by halving. */
  private Placement raise(Evidence evidence, Placement survived, List<Integer> sites, int level) {
    Placement raised = survived.with(sites, level);
    if (sites.isEmpty() || run(evidence, raised, budget).isPresent()) {
      return raised;
    }
    int half = sites.size() / 2;
    if (half == 0 || budget.isSpent()) {
      return survived;
    }
    Placement first = raise(evidence, survived, sites.subList(0, half), level);
    return raise(evidence, first, sites.subList(half, sites.size()), level);
  }

  /** Learns from a known trace that still runs under the placement, and says if there was one. */
  boolean learnFromKnownTraces(Placement placement) {
    Optional<Evidence> survivor =
        known.stream().filter(evidence -> run(evidence, placement, budget).isPresent()).findFirst();
    survivor.ifPresent(evidence -> learn(evidence, placement));
    return survivor.isPresent();
  }

  /** Returns, of the sites that can clear the last obstacle, the last one that can clear most. */
  int mostWanted() {
    return IntStream.range(0, template.sites().size())
        .filter(site -> canClear(site, all.get(all.size() - 1)))
        .boxed()
        .max(
            Comparator.<Integer>comparingLong(
                    site -> all.stream().filter(it -> canClear(site, it)).count())
                .thenComparingInt(site -> site))
        .orElseThrow();
  }

  private boolean canClear(int site, Obstacle obstacle) {
    return obstacle.survived().level(site) < template.sites().get(site).top();
  }

  /** Whether some obstacle shows that a placement fails. */
  boolean refute(Placement placement) {
    return all.stream().anyMatch(obstacle -> obstacle.refutes(placement));
  }

  /**
   * Returns, by site, a bad run of the placement without its fence there. Of those known it takes
   * one that needs the strongest fence there, and then the shortest.
   */
  Map<Integer, Evidence> preventedBy(Placement placement) {
    Map<Integer, List<Obstacle>> byOnlyFence = new HashMap<>();
    for (Obstacle obstacle : all) {
      int[] clearing = placement.sitesAbove(obstacle.survived()).limit(2).toArray();
      if (clearing.length == 1) {
        byOnlyFence.computeIfAbsent(clearing[0], unused -> new ArrayList<>()).add(obstacle);
      }
    }
    Map<Integer, Evidence> prevented = new HashMap<>();
    byOnlyFence.forEach(
        (site, obstacles) -> {
          Placement without = placement.with(List.of(site), 0);
          obstacles.stream()
              .sorted(
                  Comparator.<Obstacle>comparingInt(it -> -it.survived().level(site))
                      .thenComparingInt(it -> it.evidence().trace().size()))
              .flatMap(it -> show(it.evidence(), without).stream())
              .findFirst()
              .ifPresent(evidence -> prevented.put(site, evidence));
        });
    return prevented;
  }

  /** Returns a run as it goes under another placement, even if the search has no time left. */
  Optional<Evidence> show(Evidence evidence, Placement placement) {
    return run(evidence, placement, Budget.of(SHOWING));
  }

  /** Fences change no value, so a trace that still runs goes wrong in the same way. */
  private Optional<Evidence> run(Evidence evidence, Placement placement, Budget limit) {
    Program program = template.program(placement);
    Computation computation =
        Scheduler.schedule(program, model, evidence.trace(), limit).orElse(null);
    if (computation == null) {
      return Optional.empty();
    }
    try {
      if (!(evidence instanceof Counterexample counterexample)) {
        return Optional.of(Witness.replay(program, model, computation));
      }
      return Optional.of(
          counterexample.failure() instanceof Failure.Hang
              ? Counterexample.replayHang(program, model, computation)
              : Counterexample.replayFailure(program, model, computation));
    } catch (ReplayException e) {
      throw new IllegalStateException("a scheduled trace fails replay: " + e.getMessage(), e);
    }
  }
}
