package org.powercheck.explicit.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.powercheck.power.Event;
import org.powercheck.power.Occurrence;
import org.powercheck.program.Barrier;

/** How far the scheduler has got, and the propagations that take it further. Cheap to copy. */
final class ScheduleState {
  /** The task's result is known; for a load, it is satisfied. */
  static final int READY = 1;

  /** Every load that feeds the task's result is committed. */
  static final int SETTLED = 2;

  static final int COMMITTED = 4;

  /** Committed, and for a sync acknowledged. */
  static final int DONE = 8;

  /** Has reached every thread, and so has all that it or its key must follow. */
  static final int EVERYWHERE = 16;

  /** Stands for a store's key in its commit event until the keys are chosen. */
  private static final long NO_KEY = 0;

  private final Plan plan;
  private final int cells;
  private final byte[] flags;

  /** By position, the threads that a barrier has reached. */
  private final long[] reached;

  /** By thread and cell: the rank of the last store to arrive, and of the last own store. */
  private final int[] view;

  private final int[] ownView;

  /** By thread and cell, how many of {@link Plan#accesses} no longer hold back later stores. */
  private final int[] passed;

  /** By thread, the barriers that have reached it, and by cell the join of their groups A. */
  private final List<List<PlannedInstruction>> barriers = new ArrayList<>();

  private final int[][] fenced;

  /** By position, ranks by cell: a barrier's group A, or what a store's key must lie above. */
  private final int[][] follows;

  /** By position, how many barriers had reached a store's thread at its commit. */
  private final int[] barriersBefore;

  final List<Event> events;

  ScheduleState(Plan plan) {
    this.plan = plan;
    cells = plan.coherence.size();
    int tasks = plan.tasks.size();
    flags = new byte[tasks];
    reached = new long[tasks];
    view = new int[plan.threads * cells];
    ownView = view.clone();
    passed = view.clone();
    fenced = new int[plan.threads][cells];
    follows = new int[tasks][];
    barriersBefore = new int[tasks];
    events = new ArrayList<>();
    for (int thread = 0; thread < plan.threads; thread++) {
      barriers.add(new ArrayList<>());
    }
  }

  ScheduleState(ScheduleState other) {
    plan = other.plan;
    cells = other.cells;
    flags = other.flags.clone();
    reached = other.reached.clone();
    view = other.view.clone();
    ownView = other.ownView.clone();
    passed = other.passed.clone();
    fenced = other.fenced.clone();
    follows = other.follows.clone();
    barriersBefore = other.barriersBefore.clone();
    events = new ArrayList<>(other.events);
    other.barriers.forEach(list -> barriers.add(new ArrayList<>(list)));
  }

  boolean is(PlannedInstruction task, int flag) {
    return (flags[task.position] & flag) != 0;
  }

  boolean all(List<PlannedInstruction> tasks, int flag) {
    for (PlannedInstruction task : tasks) {
      if (!is(task, flag)) {
        return false;
      }
    }
    return true;
  }

  void set(PlannedInstruction task, int flag) {
    flags[task.position] |= (byte) flag;
  }

  boolean sees(PlannedInstruction load) {
    return view[load.thread() * cells + load.cell] == load.rank;
  }

  void satisfy(PlannedInstruction load) {
    set(load, READY);
    events.add(
        new Event.Load(
            load.id, load.address, load.source == null ? Occurrence.INITIAL : load.source.id));
  }

  void commit(PlannedInstruction task) {
    set(task, READY | SETTLED | COMMITTED | (task.barrier == Barrier.SYNC ? 0 : DONE));
    int thread = task.thread();
    if (task.stores) {
      events.add(new Event.CommitStore(task.id, task.address, NO_KEY));
      follows[task.position] = fenced[thread];
      barriersBefore[task.position] = barriers.get(thread).size();
      ownView[thread * cells + task.cell] = task.rank;
      deliver(task, thread);
      return;
    }
    events.add(new Event.Commit(task.id));
    if (task.isPropagatingBarrier()) {
      int[] group = task.barrier == Barrier.EIEIO ? ownView : view;
      follows[task.position] = Arrays.copyOfRange(group, thread * cells, (thread + 1) * cells);
      deliver(task, thread);
    } else {
      set(task, EVERYWHERE);
    }
  }

  private void deliver(PlannedInstruction task, int thread) {
    events.add(new Event.Propagate(task.id, thread));
    if (task.stores) {
      view[thread * cells + task.cell] = task.rank;
      return;
    }
    reached[task.position] |= 1L << thread;
    barriers.get(thread).add(task);
    int[] joined = follows[task.position].clone();
    for (int cell = 0; cell < cells; cell++) {
      joined[cell] = Math.max(joined[cell], fenced[thread][cell]);
    }
    fenced[thread] = joined;
  }

  private boolean hasReached(PlannedInstruction task, int thread) {
    return task.stores
        ? view[thread * cells + task.cell] >= task.rank
        : (reached[task.position] >>> thread & 1) != 0;
  }

  /**
   * Propagates a committed store or barrier to a thread, after just what must precede it.
   *
   * @return false, leaving this useless, if that overtakes an access that the thread has yet to
   *     make
   */
  boolean pull(PlannedInstruction task, int thread) {
    if (hasReached(task, thread)) {
      return true;
    }
    for (PlannedInstruction earlier : task.stores ? barriersOf(task) : storesBelow(task)) {
      if (!pull(earlier, thread)) {
        return false;
      }
    }
    if (hasReached(task, thread) || overtakes(task, thread)) {
      return false;
    }
    deliver(task, thread);
    return true;
  }

  private List<PlannedInstruction> barriersOf(PlannedInstruction store) {
    return barriers.get(store.thread()).subList(0, barriersBefore[store.position]);
  }

  /** Returns a committed barrier's group A, or the stores that barriers put below a store's key. */
  List<PlannedInstruction> storesBelow(PlannedInstruction task) {
    List<PlannedInstruction> stores = new ArrayList<>();
    int[] ranks = follows[task.position];
    for (int cell = 0; ranks != null && cell < cells; cell++) {
      if (ranks[cell] > 0) {
        stores.add(plan.coherence.get(cell).get(ranks[cell] - 1));
      }
    }
    return stores;
  }

  private boolean overtakes(PlannedInstruction task, int thread) {
    if (!task.stores) {
      return false;
    }
    List<PlannedInstruction> accesses = plan.accesses(thread, task.cell);
    int slot = thread * cells + task.cell;
    while (passed[slot] < accesses.size() && is(accesses.get(passed[slot]), READY)) {
      passed[slot]++;
    }
    return passed[slot] < accesses.size() && accesses.get(passed[slot]).rank < task.rank;
  }

  /**
   * Propagates a committed store or barrier to every thread if that cannot be wrong: it overtakes
   * nothing, and all that it follows is everywhere, so it holds up nothing and can take a low key.
   */
  void broadcast(PlannedInstruction task) {
    if (!all(task.keyedAfter, EVERYWHERE)
        || !all(storesBelow(task), EVERYWHERE)
        || (task.stores && !all(barriersOf(task), EVERYWHERE))) {
      return;
    }
    for (int thread = 0; thread < plan.threads; thread++) {
      if (!hasReached(task, thread) && overtakes(task, thread)) {
        return;
      }
    }
    for (int thread = 0; thread < plan.threads; thread++) {
      if (!hasReached(task, thread)) {
        deliver(task, thread);
      }
    }
    set(task, EVERYWHERE);
  }

  /** Acknowledges a committed sync, and returns false as {@link #pull} does. */
  boolean acknowledge(PlannedInstruction sync) {
    for (int thread = 0; thread < plan.threads; thread++) {
      if (!pull(sync, thread)) {
        return false;
      }
    }
    set(sync, DONE);
    events.add(new Event.Acknowledge(sync.id));
    return true;
  }
}
