package org.powercheck.smt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.powercheck.program.Location;
import org.powercheck.program.Memory;
import org.powercheck.program.Program;
import org.powercheck.smt.unroll.Term;
import org.powercheck.solver.Formula;
import org.powercheck.solver.IntVariable;
import org.powercheck.solver.Name;
import org.powercheck.solver.Problem;

/** Chooses each load's source, which gives the load's value and its conflicts. */
final class Sources {
  /** With more than this, a load carries its source's key, which keeps its conflicts linear. */
  private static final int MOST_RIVALS = 12;

  private final Problem problem;
  private final Memory memory;
  private final Visibility visibility;
  private final Runs runs;
  private final Coherence coherence;
  private final Map<Access, Read> reads = new HashMap<>();

  Sources(Problem problem, Memory memory, Visibility visibility, Runs runs, Coherence coherence) {
    this.problem = problem;
    this.memory = memory;
    this.visibility = visibility;
    this.runs = runs;
    this.coherence = coherence;
  }

  void encode(List<Access> accesses) {
    for (Access load : accesses) {
      if (load.step.isLoad()) {
        Read read = new Read();
        reads.put(load, read);
        choose(load, read);
        conflicts(load, read);
        value(load, read);
      }
    }
  }

  Read of(Access load) {
    return Objects.requireNonNull(reads.get(load));
  }

  /** Returns what a store writes. */
  Cases written(Access store) {
    return runs.value(store.step.value()).map(problem, store.width::truncate);
  }

  private Cases initialValue(Access load) {
    return load.address.map(problem, address -> memory.initial(new Location(address, load.width)));
  }

  private void choose(Access load, Read read) {
    Term guided = load.step.result();
    List<Formula> choices = new ArrayList<>();
    for (Access store : load.aliases) {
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

  private void conflicts(Access load, Read read) {
    IntVariable key = hasManyRivals(load, read) ? sourceKey(load, read) : null;
    int thread = -1;
    Formula earlierInThread = Formula.FALSE;
    for (Access store : load.aliases) {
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
  private static boolean hasManyRivals(Access load, Read read) {
    int[] byThread = new int[Program.MAX_THREADS];
    for (Access source : read.sources.keySet()) {
      byThread[source.thread()]++;
    }
    for (Access store : load.aliases) {
      if (store.step.isWrite() && read.sources.size() - byThread[store.thread()] > MOST_RIVALS) {
        return true;
      }
    }
    return false;
  }

  private Formula readsEarlierElsewhere(Read read, Access store) {
    List<Formula> options = new ArrayList<>();
    for (Map.Entry<Access, Formula> source : read.sources.entrySet()) {
      if (source.getKey().thread() != store.thread()) {
        options.add(problem.and(source.getValue(), coherence.precedes(source.getKey(), store)));
      }
    }
    return problem.or(options);
  }

  private IntVariable sourceKey(Access load, Read read) {
    IntVariable key = problem.integer(new Name("sourcekey", load.step));
    read.sources.forEach(
        (store, chosen) -> {
          IntVariable stored = coherence.key(store.step);
          problem.require(Constraint.SOURCE, chosen, problem.atMost(key, stored, 0));
          problem.require(Constraint.SOURCE, chosen, problem.atMost(stored, key, 0));
        });
    return key;
  }

  private void value(Access load, Read read) {
    Cases value = runs.value(load.step.result());
    if (value.guards().isEmpty() || value.guards().containsValue(Formula.TRUE)) {
      return;
    }
    Cases.Builder builder = new Cases.Builder(problem);
    builder.addAll(initialValue(load), read.initial);
    read.sources.forEach((store, chosen) -> builder.addAll(written(store), chosen));
    Cases delivered = builder.build();
    value
        .guards()
        .forEach(
            (constant, guard) -> {
              problem.require(Constraint.VALUE, guard, delivered.is(constant));
              problem.require(Constraint.VALUE, delivered.is(constant), guard);
            });
  }
}
