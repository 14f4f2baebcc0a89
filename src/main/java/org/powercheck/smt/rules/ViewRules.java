package org.powercheck.smt.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.powercheck.program.Barrier;
import org.powercheck.smt.unroll.Point;
import org.powercheck.smt.unroll.Step;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.Formula;
import org.powercheck.solver.IntVariable;
import org.powercheck.solver.Name;
import org.powercheck.solver.Problem;

/**
 * The barrier rules as the view machine of {@code docs/completeness.md} has them. It has the same
 * traces as Power, but a barrier orders only the stores that its thread wrote or read, and reaches
 * another thread only with a store that is read there. That takes far fewer choices than {@link
 * BarrierRules}, where any store may reach any barrier's thread first.
 *
 * <p>A set of stores is described by its {@link Reach}. A solution has no times for propagations
 * that Power would accept, so its paths are solved again with the other rules.
 */
final class ViewRules {
  /**
   * For each thread a time by which it has seen all of a set of stores, and then a key that none of
   * them is above. A thread has no entry in its own sets, which it has seen from the start.
   */
  private record Reach(List<Optional<IntVariable>> entries) {}

  private final Problem problem;
  private final Clocks clocks;
  private final PathEncoding paths;
  private final Coherence coherence;
  private final Sources sources;

  /** The accesses that another thread may share. The others carry nothing from thread to thread. */
  private final Map<Step, MemoryAccess> accesses = new LinkedHashMap<>();

  /** By store, what was fenced when it committed; by load, the same for its source. */
  private final Map<Step, Reach> fenced = new HashMap<>();

  /** By load, its source together with what that has fenced. */
  private final Map<Step, Reach> seen = new HashMap<>();

  ViewRules(
      Problem problem, Clocks clocks, PathEncoding paths, Coherence coherence, Sources sources) {
    this.problem = problem;
    this.clocks = clocks;
    this.paths = paths;
    this.coherence = coherence;
    this.sources = sources;
  }

  void encode(Unrolling unrolling, List<MemoryAccess> all) {
    List<Step> barriers =
        unrolling.steps().stream()
            .filter(step -> step.isPropagatingBarrier() && !paths.executed(step).isFalse())
            .toList();
    if (barriers.isEmpty()) {
      return;
    }
    for (MemoryAccess access : all) {
      if (access.aliases.stream().anyMatch(other -> other.thread() != access.thread())) {
        accesses.put(access.step, access);
      }
    }
    unrolling.threads().forEach(this::walk);
    for (MemoryAccess store : accesses.values()) {
      if (store.step.isWrite()) {
        problem.require(
            Constraint.BARRIER_BEFORE_STORE, within(fenced(store.step), own(store.step), true));
        barriers.forEach(barrier -> acknowledged(barrier, store));
      }
    }
  }

  /** Carries along the accesses since the last {@code sync} or {@code lwsync}, and the barriers. */
  private void walk(List<Point> thread) {
    Map<Step, Set<Step>> after = new HashMap<>();
    for (Point point : thread) {
      problem.tick();
      Set<Step> recent = new LinkedHashSet<>();
      point
          .incoming()
          .forEach(step -> recent.addAll(Objects.requireNonNullElse(after.remove(step), Set.of())));
      for (Step step : point.outgoing()) {
        if (paths.executed(step).isFalse()) {
          continue;
        }
        Set<Step> next = new LinkedHashSet<>(recent);
        if (accesses.containsKey(step) || step.isPropagatingBarrier()) {
          recent.forEach(earlier -> relate(earlier, step));
          if (step.is(Barrier.SYNC) || step.is(Barrier.LWSYNC)) {
            next.clear();
          }
          next.add(step);
        }
        after.put(step, next);
      }
    }
  }

  private void relate(Step earlier, Step later) {
    Formula happens = paths.effective(earlier);
    if (later.isPropagatingBarrier()) {
      if (!earlier.isLoad() || !later.is(Barrier.EIEIO)) {
        Reach member = earlier.isLoad() ? seen(earlier) : own(earlier);
        problem.require(Constraint.BARRIER_GROUP_A, happens, within(member, own(later), false));
      }
    } else if (later.isWrite() && earlier.isPropagatingBarrier()) {
      problem.require(
          Constraint.BARRIER_BEFORE_STORE, happens, within(own(earlier), fenced(later), false));
    } else if (later.isWrite() && earlier.isLoad()) {
      inherits(later, earlier);
    } else if (later.isLoad() && earlier.isWrite()) {
      inherits(earlier, later);
    }
  }

  /** A store is behind the barriers that came with any load satisfied before its commit. */
  private void inherits(Step store, Step load) {
    Formula applies =
        problem.and(
            paths.executed(load),
            paths.effective(store),
            clocks.before(clocks.commit(store), clocks.satisfy(load)).not());
    if (!applies.isFalse() && !foreignSources(load).isEmpty()) {
      problem.require(
          Constraint.BARRIER_BEFORE_STORE, applies, within(fenced(load), fenced(store), false));
    }
  }

  /**
   * Every thread has seen group A of an acknowledged {@code sync}, so only keys are left to order.
   */
  private void acknowledged(Step barrier, MemoryAccess store) {
    if (barrier.is(Barrier.SYNC) && barrier.thread() != store.thread()) {
      Formula first = clocks.before(clocks.commit(store.step), clocks.acknowledge(barrier));
      problem.require(
          Constraint.BARRIER_KEY,
          problem.and(paths.executed(barrier), store.effective, first.not()),
          coherence.keyBelow(barrier, store.step));
    }
  }

  /**
   * Returns the reach of a store with what it has fenced, or of what a barrier has fenced. To a
   * thread that never accesses its location, a store adds nothing.
   */
  private Reach own(Step step) {
    MemoryAccess store = accesses.get(step);
    return reach(
        step,
        thread ->
            store == null || store.aliases.stream().anyMatch(other -> other.thread() == thread)
                ? clocks.arrival(step, thread).variable
                : fenced(step).entries.get(thread).orElseThrow(),
        coherence.key(step));
  }

  private Reach fenced(Step step) {
    return step.isLoad()
        ? fromSource(step, fenced, "fenced", this::fenced)
        : fenced.computeIfAbsent(step, unused -> unknown("fenced", step));
  }

  private Reach seen(Step load) {
    return fromSource(load, seen, "seen", this::own);
  }

  private Reach fromSource(
      Step load, Map<Step, Reach> known, String role, Function<Step, Reach> ofStore) {
    Reach reach = known.get(load);
    if (reach == null) {
      reach = unknown(role, load);
      known.put(load, reach);
      for (Map.Entry<MemoryAccess, Formula> source : foreignSources(load)) {
        problem.require(
            Constraint.BARRIER_GROUP_A,
            source.getValue(),
            within(ofStore.apply(source.getKey().step), reach, false));
      }
    }
    return reach;
  }

  /** A store of the load's own thread brings nothing that the thread did not have. */
  private List<Map.Entry<MemoryAccess, Formula>> foreignSources(Step load) {
    return sources.of(Objects.requireNonNull(accesses.get(load))).sources.entrySet().stream()
        .filter(source -> source.getKey().thread() != load.thread())
        .toList();
  }

  private Reach unknown(String role, Step step) {
    return reach(
        step,
        thread -> problem.integer(new Name(role, step, "to", thread)),
        problem.integer(new Name(role, step, "key")));
  }

  private Reach reach(Step step, IntFunction<IntVariable> time, IntVariable key) {
    List<Optional<IntVariable>> entries = new ArrayList<>();
    for (int thread = 0; thread < clocks.threads(); thread++) {
      entries.add(thread == step.thread() ? Optional.empty() : Optional.of(time.apply(thread)));
    }
    entries.add(Optional.of(key));
    return new Reach(entries);
  }

  /** Returns the formula for one set's reaching each thread no later than another does. */
  private Formula within(Reach part, Reach whole, boolean keyAbove) {
    List<Formula> demands = new ArrayList<>();
    for (int index = 0; index < part.entries.size(); index++) {
      Optional<IntVariable> first = part.entries.get(index);
      Optional<IntVariable> second = whole.entries.get(index);
      if (first.isPresent() && second.isPresent()) {
        demands.add(
            problem.atMost(
                first.get(), second.get(), keyAbove && index == clocks.threads() ? -1 : 0));
      }
    }
    return problem.and(demands);
  }
}
