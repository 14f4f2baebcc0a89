package org.powercheck.smt.decode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.powercheck.smt.rules.Clock;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.unroll.Step;
import org.powercheck.solver.Assignment;
import org.powercheck.solver.Gate;

/**
 * Puts the events of a solution into normal form. It keeps only the precedences on which the
 * solution rests, and only the propagations that some other event waits for. It orders the
 * instructions, as the solver did or else greedily, and gives each event the first head it can
 * have.
 */
final class Timetable {
  private final Encoding encoding;
  private final Assignment solution;
  private final List<List<Clock>> successors = new ArrayList<>();

  /** The clocks that matter, each after those that it waits for. */
  private final List<Clock> kept = new ArrayList<>();

  /** By step, the events that happen. */
  private final List<List<Clock>> events = new ArrayList<>();

  private final boolean[] happens;

  /** By clock, how many of its predecessors in other instructions have no position yet. */
  private final int[] waiting;

  private final int[] heads;
  private final List<Step> order = new ArrayList<>();

  /** Takes each thread's executed steps. */
  Timetable(Encoding encoding, Assignment solution, List<List<Step>> paths) {
    this.encoding = encoding;
    this.solution = solution;
    int clocks = encoding.clocks.all().size();
    happens = new boolean[clocks];
    waiting = new int[clocks];
    heads = new int[clocks];
    readPrecedences();
    keepWhatIsAwaited();
    interleave(paths);
    assignHeads();
  }

  /** Returns the executed steps of all threads, by position. */
  List<Step> order() {
    return order;
  }

  /** Returns the events of an access or barrier, each after those that it waits for. */
  List<Clock> events(Step step) {
    return events.get(step.index());
  }

  /** Returns an event's head, from 0. */
  int head(Clock event) {
    return heads[event.index];
  }

  private void readPrecedences() {
    List<Clock> all = encoding.clocks.all();
    int variables = all.isEmpty() ? 0 : all.get(all.size() - 1).variable.index() + 1;
    @Nullable Clock[] byVariable = new Clock[variables];
    for (Clock clock : all) {
      byVariable[clock.variable.index()] = clock;
      successors.add(new ArrayList<>());
    }
    for (Gate.Difference reason :
        solution.reasons(it -> it.index() < variables && byVariable[it.index()] != null)) {
      Clock first = byVariable[reason.left().index()];
      Clock second = byVariable[reason.right().index()];
      if (first != null && second != null) {
        successors.get(first.index).add(second);
      }
    }
  }

  private void keepWhatIsAwaited() {
    List<Clock> sorted = new ArrayList<>(encoding.clocks.all());
    sorted.sort(
        Comparator.comparingLong((Clock clock) -> solution.value(clock.variable))
            .thenComparing(clock -> clock.kind));
    boolean[] matters = new boolean[sorted.size()];
    for (int i = sorted.size() - 1; i >= 0; i--) {
      Clock clock = sorted.get(i);
      List<Clock> later = successors.get(clock.index);
      later.removeIf(next -> !matters[next.index]);
      if (clock.step != null) {
        happens[clock.index] =
            clock.kind == Clock.Kind.PROPAGATE
                ? !later.isEmpty() && solution.holds(encoding.paths.effective(clock.step))
                : solution.holds(encoding.paths.executed(clock.step));
      }
      matters[clock.index] = happens[clock.index] || !later.isEmpty();
    }
    for (int step = 0; step < encoding.unrolling.steps().size(); step++) {
      events.add(new ArrayList<>(0));
    }
    for (Clock clock : sorted) {
      if (matters[clock.index]) {
        kept.add(clock);
      }
      if (clock.step != null && happens[clock.index]) {
        events(clock.step).add(clock);
      }
      for (Clock next : successors.get(clock.index)) {
        waiting[next.index] += crosses(clock, next) ? 1 : 0;
      }
    }
  }

  private boolean crosses(Clock first, Clock second) {
    return !happens[first.index]
        || !happens[second.index]
        || first.step == null
        || !first.step.equals(second.step);
  }

  private void interleave(List<List<Step>> paths) {
    List<Clock> ready = new ArrayList<>();
    for (Clock clock : kept) {
      if (!happens[clock.index] && waiting[clock.index] == 0) {
        ready.add(clock);
      }
    }
    release(ready);
    int[] placed = new int[paths.size()];
    while (true) {
      Step best = null;
      for (int thread = 0; thread < placed.length; thread++) {
        if (placed[thread] < paths.get(thread).size()) {
          Step next = paths.get(thread).get(placed[thread]);
          best = best == null || priority(next) < priority(best) ? next : best;
        }
      }
      if (best == null) {
        return;
      }
      order.add(best);
      placed[best.thread()]++;
      release(events(best));
    }
  }

  /** Smaller goes first: what waits for nothing, and then what the solver did earliest. */
  private long priority(Step step) {
    if (step.isLocal()) {
      return Long.MIN_VALUE;
    }
    if (encoding.normalForm.isPresent()) {
      return solution.value(encoding.normalForm.get().position(step));
    }
    for (Clock event : events(step)) {
      if (waiting[event.index] > 0) {
        return solution.value(events(step).get(0).variable);
      }
    }
    return Long.MIN_VALUE;
  }

  private void release(List<Clock> clocks) {
    Deque<Clock> pending = new ArrayDeque<>(clocks);
    while (!pending.isEmpty()) {
      Clock clock = pending.pop();
      for (Clock next : successors.get(clock.index)) {
        if (crosses(clock, next) && --waiting[next.index] == 0 && !happens[next.index]) {
          pending.push(next);
        }
      }
    }
  }

  private void assignHeads() {
    int length = order.size();
    int[] position = new int[encoding.unrolling.steps().size()];
    for (int i = 0; i < length; i++) {
      position[order.get(i).index()] = i;
    }
    long[] earliest = new long[heads.length];
    for (Clock clock : kept) {
      long time = earliest[clock.index];
      if (clock.step != null && happens[clock.index]) {
        time += Math.floorMod(position[clock.step.index()] - time, length);
        heads[clock.index] = (int) (time / length);
      }
      for (Clock next : successors.get(clock.index)) {
        earliest[next.index] = Math.max(earliest[next.index], time);
      }
    }
  }
}
