package org.powercheck.smt.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.powercheck.program.Location;
import org.powercheck.program.Memory;
import org.powercheck.program.Program;
import org.powercheck.smt.unroll.Term;
import org.powercheck.smt.values.GuardedValue;
import org.powercheck.smt.values.Visibility;
import org.powercheck.solver.Formula;
import org.powercheck.solver.IntVariable;
import org.powercheck.solver.Name;
import org.powercheck.solver.Problem;

/** Chooses each load's source, which gives the load's value and its conflicts. */
public final class Sources {
  /** With more than this, a load carries its source's key, which keeps its conflicts linear. */
  private static final int MOST_RIVALS = 12;

  private final Problem problem;
  private final Memory memory;
  private final Visibility visibility;
  private final PathEncoding paths;
  private final Coherence coherence;
  private final Map<MemoryAccess, ReadChoice> reads = new HashMap<>();

  Sources(
      Problem problem,
      Memory memory,
      Visibility visibility,
      PathEncoding paths,
      Coherence coherence) {
    this.problem = problem;
    this.memory = memory;
    this.visibility = visibility;
    this.paths = paths;
    this.coherence = coherence;
  }

  void encode(List<MemoryAccess> accesses) {
    for (MemoryAccess load : accesses) {
      if (load.step.isLoad()) {
        ReadChoice read = new ReadChoice();
        reads.put(load, read);
        choose(load, read);
        conflicts(load, read);
        value(load, read);
      }
    }
  }

  public ReadChoice of(MemoryAccess load) {
    return Objects.requireNonNull(reads.get(load));
  }

  /** Returns what a store writes. */
  public GuardedValue written(MemoryAccess store) {
    return paths.value(store.step.value(), store.step).map(problem, store.width::truncate);
  }

  private GuardedValue initialValue(MemoryAccess load) {
    return load.address.map(problem, address -> memory.initial(new Location(address, load.width)));
  }

  private void choose(MemoryAccess load, ReadChoice read) {
    Term guided = load.step.result();
    List<Formula> choices = new ArrayList<>();
    for (MemoryAccess store : load.aliases) {
      problem.tick();
      if (store.step.isWrite() && visibility.sees(load.step, store.step)) {
        Formula possible =
            problem.and(load.effective, store.effective, store.sameLocation(problem, load));
        if (guided.isConstant()) {
          possible = problem.and(possible, written(store).is(guided.constant()));
        }
        if (!possible.isFalse()) {
          Formula chosen = problem.variable(new Name("source", load.step, store.step));
          problem.require(Constraint.SOURCE, chosen, possible);
          read.sources.put(store, chosen);
          choices.add(chosen);
        }
      }
    }
    Formula none = problem.and(load.effective, problem.or(choices).not());
    if (visibility.seesInitial(load.step)) {
      read.initial = none;
      if (guided.isConstant()) {
        problem.require(Constraint.VALUE, none, initialValue(load).is(guided.constant()));
      }
    } else {
      problem.require(Constraint.SOURCE, none.not());
    }
  }

  private void conflicts(MemoryAccess load, ReadChoice read) {
    IntVariable key = hasManyRivals(load, read) ? sourceKey(load, read) : null;
    int thread = -1;
    Formula earlierInThread = Formula.FALSE;
    for (MemoryAccess store : load.aliases) {
      if (!store.step.isWrite()) {
        continue;
      }
      if (store.thread() != thread) {
        thread = store.thread();
        earlierInThread = Formula.FALSE;
      }
      Formula earlierElsewhere =
          key != null
              ? problem.and(load.effective, problem.less(key, coherence.key(store.step)))
              : readsEarlierElsewhere(read, store);
      Formula older = problem.or(List.of(read.initial, earlierInThread, earlierElsewhere));
      Formula conflict = problem.and(store.effective, store.sameLocation(problem, load), older);
      read.conflicts.put(store, conflict);
      // Of two sources one would overwrite the other, so this leaves at most one.
      problem.require(Constraint.SOURCE, read.from(store), conflict.not());
      earlierInThread = problem.or(earlierInThread, read.from(store));
    }
  }

  /** Whether some store has many of the load's sources in other threads to be compared with. */
  private static boolean hasManyRivals(MemoryAccess load, ReadChoice read) {
    int[] byThread = new int[Program.MAX_THREADS];
    for (MemoryAccess source : read.sources.keySet()) {
      byThread[source.thread()]++;
    }
    for (MemoryAccess store : load.aliases) {
      if (store.step.isWrite() && read.sources.size() - byThread[store.thread()] > MOST_RIVALS) {
        return true;
      }
    }
    return false;
  }

  private Formula readsEarlierElsewhere(ReadChoice read, MemoryAccess store) {
    List<Formula> options = new ArrayList<>();
    for (Map.Entry<MemoryAccess, Formula> source : read.sources.entrySet()) {
      if (source.getKey().thread() != store.thread()) {
        options.add(problem.and(source.getValue(), coherence.precedes(source.getKey(), store)));
      }
    }
    return problem.or(options);
  }

  private IntVariable sourceKey(MemoryAccess load, ReadChoice read) {
    IntVariable key = problem.integer(new Name("sourcekey", load.step));
    read.sources.forEach(
        (store, chosen) -> {
          IntVariable stored = coherence.key(store.step);
          problem.require(Constraint.SOURCE, chosen, problem.atMost(key, stored, 0));
          problem.require(Constraint.SOURCE, chosen, problem.atMost(stored, key, 0));
        });
    return key;
  }

  private void value(MemoryAccess load, ReadChoice read) {
    GuardedValue value = paths.value(load.step.result());
    if (value.guards().isEmpty() || value.guards().containsValue(Formula.TRUE)) {
      return;
    }
    GuardedValue.Builder builder = new GuardedValue.Builder(problem);
    builder.addAll(initialValue(load), read.initial);
    read.sources.forEach((store, chosen) -> builder.addAll(written(store), chosen));
    GuardedValue delivered = builder.build();
    value
        .guards()
        .forEach(
            (constant, guard) -> {
              problem.require(Constraint.VALUE, guard, delivered.is(constant));
              problem.require(Constraint.VALUE, delivered.is(constant), guard);
            });
  }
}
