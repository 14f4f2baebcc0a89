package org.powercheck.smt.rules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;

/**
 * Events that something has to wait for, at some point of a thread. Each counts if its guard holds,
 * given that the thread gets to that point. A long list is replaced by one join clock, which keeps
 * a thread's constraints linear in its length.
 */
final class Waits {
  static final Waits NONE = new Waits(List.of());

  private static final int LONGEST = 6;

  private record Entry(Formula guard, Clock clock) {
    /** Whether waiting for this makes it needless to wait for the other. */
    boolean covers(Entry other) {
      return (guard.isTrue() || guard.equals(other.guard))
          && (clock.equals(other.clock) || clock.earlier.get(other.clock.index));
    }
  }

  private final List<Entry> entries;

  private Waits(List<Entry> entries) {
    this.entries = entries;
  }

  static Waits of(Clock clock) {
    return new Waits(List.of(new Entry(Formula.TRUE, clock)));
  }

  /** Returns the waits where paths meet: those of the path whose formula holds. */
  static Waits merge(List<Waits> paths, List<Formula> taken, Problem problem, Clocks clocks) {
    if (Collections.frequency(paths, paths.get(0)) == paths.size()) {
      return paths.get(0);
    }
    List<Entry> merged = new ArrayList<>();
    for (int i = 0; i < paths.size(); i++) {
      for (Entry entry : paths.get(i).entries) {
        boolean everywhere = true;
        for (Waits path : paths) {
          everywhere &= covers(path.entries, entry);
        }
        Formula guard = everywhere ? entry.guard : problem.and(taken.get(i), entry.guard);
        include(merged, new Entry(guard, entry.clock));
      }
    }
    return shortened(merged, clocks);
  }

  Waits and(Waits other, Clocks clocks) {
    if (entries.isEmpty() || other.entries.isEmpty()) {
      return entries.isEmpty() ? other : this;
    }
    List<Entry> both = new ArrayList<>(entries);
    for (Entry entry : other.entries) {
      include(both, entry);
    }
    return shortened(both, clocks);
  }

  private static boolean covers(List<Entry> entries, Entry entry) {
    for (Entry present : entries) {
      if (present.covers(entry)) {
        return true;
      }
    }
    return false;
  }

  private static void include(List<Entry> entries, Entry entry) {
    if (!covers(entries, entry)) {
      entries.removeIf(entry::covers);
      entries.add(entry);
    }
  }

  private static Waits shortened(List<Entry> entries, Clocks clocks) {
    Waits waits = new Waits(entries);
    if (entries.size() <= LONGEST) {
      return waits;
    }
    Clock join = clocks.join();
    waits.precede(Constraint.JOIN, join, clocks);
    return of(join);
  }

  /** Demands that the events precede a later one of the thread. */
  void precede(Constraint rule, Clock later, Clocks clocks) {
    for (int i = entries.size() - 1; i >= 0; i--) {
      clocks.order(rule, entries.get(i).guard, entries.get(i).clock, later);
    }
  }

  /** Returns the formula for the events' preceding a later one. */
  Formula areBefore(Clock later, Problem problem, Clocks clocks) {
    Formula all = Formula.TRUE;
    for (Entry entry : entries) {
      all = problem.and(all, problem.implies(entry.guard, clocks.before(entry.clock, later)));
    }
    return all;
  }
}
