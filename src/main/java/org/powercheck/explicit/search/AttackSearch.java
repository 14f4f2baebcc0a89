package org.powercheck.explicit.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.monitor.Attack;
import org.powercheck.explicit.monitor.CycleTest;
import org.powercheck.explicit.monitor.Monitor;
import org.powercheck.explicit.monitor.MonitoredSteps;
import org.powercheck.explicit.monitor.MoveVariant;
import org.powercheck.explicit.monitor.RacePaths;
import org.powercheck.explicit.monitor.Target;
import org.powercheck.explicit.relax.StaleRead;
import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.sc.ThreadCode.Op;
import org.powercheck.explicit.schedule.Execution;
import org.powercheck.explicit.schedule.Scheduler;
import org.powercheck.explicit.symmetry.Part;
import org.powercheck.explicit.symmetry.Symmetry;
import org.powercheck.power.Computation;

/**
 * A search of monitored SC runs, for one that x turns into a violation of robustness. If the
 * reductions include {@link Reduction#IDLE_ROUNDS}, its proof is of robustness but for idle rounds.
 */
public final class AttackSearch extends StateSearch {
  private final MonitoredSteps steps;
  private final CycleTest test;

  /** Where the runs before the attacks are, if this search does not make them itself. */
  private final @Nullable ScGraph graph;

  /** The graph's states at which attacks begin, and the next of them to have its turn, or -1. */
  private final BitSet seeds;

  private int seed;
  private int parent;
  private final Target target;
  private boolean isFresh = true;
  private final @Nullable RacePaths paths;

  /** Traces that the monitor has let through, for which a computation has yet to be sought. */
  private final Deque<Execution> candidates = new ArrayDeque<>();

  private int unscheduled;

  private AttackSearch(
      Setup setup, Symmetry symmetry, Target target, @Nullable ScGraph graph, BitSet seeds) {
    super(setup, symmetry, graph != null);
    this.graph = graph;
    this.seeds = seeds;
    this.target = target;
    seed = seeds.nextSetBit(0);
    Monitor working = new Monitor(system, monitors, setup.query().model());
    test = new CycleTest(system, monitors, working, target);
    paths =
        graph != null && setup.uses(Reduction.RACE_PATHS) && setup.uses(Reduction.MARKED_STEPS)
            ? new RacePaths(
                graph.accesses(), new Monitor(system, monitors, setup.query().model()), test)
            : null;
    steps = new MonitoredSteps(system, monitors, working, setup.reductions(), target, this::arrive);
  }

  /** Makes a search of the attacks on one target, which begin at some states of a graph. */
  AttackSearch(ScGraph graph, Target target, BitSet seeds) {
    this(graph.setup, graph.symmetry, target, graph, seeds);
  }

  private static AttackSearch fromTheStart(Setup setup, Function<ScSystem, List<Long>> subsets) {
    AttackSearch search =
        new AttackSearch(setup, setup.systemForAttacks(), Target.ALL, null, new BitSet());
    search.startWith(subsets.apply(search.system));
    return search;
  }

  /** Returns a search of all runs and all attacks together, which finds short violations first. */
  public static AttackSearch ofEverything(Setup setup) {
    return fromTheStart(setup, setup::subsetsForAttacks);
  }

  /** Returns a search in which only two threads run at a time. Finding nothing proves nothing. */
  public static AttackSearch ofPairs(Setup setup) {
    return fromTheStart(setup, system -> ThreadSubsets.pairs(system.threads));
  }

  int seedCount() {
    return seeds.cardinality();
  }

  @Override
  void expand(int[] vector, int monitor) {
    if (Attack.phase(vector) == Attack.Phase.NONE) {
      noteUnsupported(vector);
    }
    parent = expanding;
    steps.expand(vector, monitor);
  }

  private void arrive(int[] unsorted, int monitor, Move move, MoveVariant variant) {
    if (paths != null && !paths.mayReachX(unsorted, monitor)) {
      return;
    }
    int state = space.add(unsorted, monitor, parent, move, variant);
    int[] vector = space.added();
    if (state == StateSpace.NONE || Attack.phase(vector) == Attack.Phase.NONE) {
      return;
    }
    Move x = test.find(vector, space.monitor(state));
    if (x != null && setup.query().goal() == Goal.CYCLE) {
      candidates.add(runTo(state).endWithX(x));
    } else if (x != null && setup.cycles().isPresent()) {
      tell(setup.cycles().get(), vector, x);
    } else if (x != null) {
      report(notRobust(setup));
    }
  }

  /** Tells of a cycle. For a load x, it does so once for each of its images. */
  private void tell(Consumer<Optional<StaleRead>> cycles, int[] vector, Move load) {
    if (Attack.phase(vector) != Attack.Phase.LOAD || !system.skipsIdleRounds) {
      cycles.accept(Optional.empty());
      return;
    }
    List<Integer> path = new ArrayList<>(List.of(load.op.id()));
    for (Op op : system.arrival(load, Attack.overwritten(vector)).locals()) {
      path.add(op.id());
    }
    for (Part read : symmetry.orbit(new Part(load.thread, load.cell, Attack.overwritten(vector)))) {
      long value = system.cells.value(read.slot(), read.value());
      cycles.accept(Optional.of(new StaleRead(read.viewer(), path, value)));
    }
  }

  /** Returns the finding about a failure or a hang when a cycle stands in the way of a proof. */
  public static Finding notRobust(Setup setup) {
    String but = setup.uses(Reduction.IDLE_ROUNDS) ? ", even without idle rounds" : "";
    return new Finding.Undecided(
        Limit.METHOD, "no failure under SC, but no proof of robustness" + but);
  }

  private RunBuilder runTo(int state) {
    if (graph == null) {
      return new RunBuilder(symmetry, space, state);
    }
    RunBuilder run = new RunBuilder(symmetry, graph.space, space.origin(state));
    run.follow(space, space.pathTo(state));
    return run;
  }

  @Override
  boolean catchUp(Budget budget) {
    if (paths != null && isFresh && !target.maySucceed(paths)) {
      seed = -1;
    }
    isFresh = false;
    for (int count = 0; scheduleCandidates(budget); count++) {
      if (graph == null || seed < 0 || hasReported()) {
        return true;
      }
      if (count % 64 == 0 && budget.isSpent()) {
        return false;
      }
      int[] vector = system.newVector();
      graph.space.read(seed, vector);
      parent = StateSpace.elsewhere(seed);
      seed = seeds.nextSetBit(seed + 1);
      steps.expand(vector, 0);
    }
    return false;
  }

  private boolean scheduleCandidates(Budget budget) {
    Query query = setup.query();
    while (!candidates.isEmpty()) {
      Optional<Computation> computation =
          Scheduler.schedule(query.program(), query.model(), candidates.element(), budget);
      if (computation.isPresent()) {
        report(new Finding.Violation(computation.get()));
        candidates.clear();
      } else if (budget.isSpent()) {
        return false;
      } else {
        candidates.remove();
        unscheduled++;
        ruleOutProof(
            Limit.METHOD,
            "the search met " + unscheduled + " cyclic traces that it could not run or rule out");
      }
    }
    return true;
  }

  @Override
  long bytes() {
    return graph == null
        ? super.bytes()
        : space.bytes() + monitors.bytes() + frontier.bytes() + (paths == null ? 0 : paths.bytes());
  }

  /**
   * Whether syncs alone make the program robust, with nothing left that a run could be refused for.
   */
  public boolean isAllSynced() {
    return system.code.stream().allMatch(thread -> thread.isAllSynced() && !thread.mayOverlap())
        && !system.hasUnsupported
        && !system.cells.anyClash();
  }
}
