package org.powercheck.explicit.schedule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.powercheck.engine.Budget;
import org.powercheck.power.Computation;
import org.powercheck.power.Event;
import org.powercheck.power.Model;
import org.powercheck.power.Occurrence;
import org.powercheck.power.Trace;
import org.powercheck.program.Program;

/**
 * Finds a Power computation that has a given trace.
 *
 * <p>It never hurts to commit as early as possible, or to propagate only what a load or a sync
 * needs at the moment that it needs it. So the only choice is which waiting load or sync goes next,
 * and the scheduler backtracks over that.
 */
public final class Scheduler {
  /** The scheduler gives up after so many dead ends, to keep one trace from using up a budget. */
  private static final int MOST_DEAD_ENDS = 20_000;

  private record Choice(ScheduleState progress, Iterator<PlannedInstruction> untried) {}

  private final Plan plan;
  private final Model model;

  private Scheduler(Plan plan, Model model) {
    this.plan = plan;
    this.model = model;
  }

  /**
   * Returns a computation with the trace's paths, sources and coherence order, in a program that
   * has the same instruction numbers but perhaps other barriers. It has yet to be replayed. The
   * result is empty if there is none, and also if the search for one was given up.
   */
  public static Optional<Computation> schedule(
      Program program, Model model, Trace trace, Budget budget) {
    return schedule(program, model, Execution.of(trace), budget);
  }

  /** Does the same for a trace that no machine has run. */
  public static Optional<Computation> schedule(
      Program program, Model model, Execution execution, Budget budget) {
    return new Scheduler(new Plan(program, execution), model).search(budget);
  }

  private Optional<Computation> search(Budget budget) {
    Deque<Choice> stack = new ArrayDeque<>();
    Optional<ScheduleState> next = Optional.of(new ScheduleState(plan));
    int deadEnds = 0;
    while (next.isPresent() && deadEnds < MOST_DEAD_ENDS && !budget.isSpent()) {
      ScheduleState progress = next.get();
      ForcedEvents last = sweepUntilStuck(progress);
      Optional<Map<Occurrence, Long>> keys = keys(progress);
      if (keys.isPresent() && last.isFinished()) {
        return Optional.of(computation(progress, keys.get()));
      }
      if (keys.isPresent() && !last.choices.isEmpty()) {
        stack.push(new Choice(progress, last.choices.iterator()));
      } else {
        deadEnds++;
      }
      next = Optional.empty();
      while (next.isEmpty() && !stack.isEmpty()) {
        if (stack.element().untried().hasNext()) {
          next = choose(stack.element().progress(), stack.element().untried().next());
        } else {
          stack.pop();
          deadEnds++;
        }
      }
    }
    return Optional.empty();
  }

  private ForcedEvents sweepUntilStuck(ScheduleState progress) {
    while (true) {
      int events = progress.events.size();
      ForcedEvents sweep = new ForcedEvents(plan, model, progress);
      if (progress.events.size() == events || sweep.isFinished()) {
        return sweep;
      }
    }
  }

  private static Optional<ScheduleState> choose(ScheduleState before, PlannedInstruction task) {
    ScheduleState progress = new ScheduleState(before);
    boolean possible =
        task.source == null
            ? progress.acknowledge(task)
            : progress.pull(task.source, task.thread());
    return possible ? Optional.of(progress) : Optional.empty();
  }

  /** Numbers the stores so that each lies above what it must; empty if that is circular. */
  private Optional<Map<Occurrence, Long>> keys(ScheduleState progress) {
    Map<Occurrence, Long> keys = new HashMap<>();
    List<PlannedInstruction> waiting = new ArrayList<>(plan.tasks);
    waiting.removeIf(task -> !task.stores);
    while (!waiting.isEmpty()) {
      List<PlannedInstruction> blocked = new ArrayList<>();
      for (PlannedInstruction store : waiting) {
        if (haveKeys(store.keyedAfter, keys) && haveKeys(progress.storesBelow(store), keys)) {
          keys.put(store.id, keys.size() + 1L);
        } else {
          blocked.add(store);
        }
      }
      if (blocked.size() == waiting.size()) {
        return Optional.empty();
      }
      waiting = blocked;
    }
    return Optional.of(keys);
  }

  private static boolean haveKeys(List<PlannedInstruction> stores, Map<Occurrence, Long> keys) {
    for (PlannedInstruction store : stores) {
      if (!keys.containsKey(store.id)) {
        return false;
      }
    }
    return true;
  }

  private Computation computation(ScheduleState progress, Map<Occurrence, Long> keys) {
    List<Event> events = new ArrayList<>();
    plan.tasks.forEach(task -> events.add(new Event.Fetch(task.id, task.instruction)));
    for (Event event : progress.events) {
      events.add(
          event instanceof Event.CommitStore store
              ? new Event.CommitStore(
                  store.of(), store.address(), Objects.requireNonNull(keys.get(store.of())))
              : event);
    }
    return Computation.cut(events);
  }
}
