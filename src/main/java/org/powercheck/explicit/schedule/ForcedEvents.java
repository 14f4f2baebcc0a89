package org.powercheck.explicit.schedule;

import static org.powercheck.explicit.schedule.ScheduleState.COMMITTED;
import static org.powercheck.explicit.schedule.ScheduleState.DONE;
import static org.powercheck.explicit.schedule.ScheduleState.EVERYWHERE;
import static org.powercheck.explicit.schedule.ScheduleState.READY;
import static org.powercheck.explicit.schedule.ScheduleState.SETTLED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.powercheck.power.Model;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;

/** One pass over the tasks in order, which makes every event that cannot be a wrong choice. */
final class ForcedEvents {
  // The kinds of earlier instruction that a thread may still have in flight.
  private static final int ASSUME = 1;
  private static final int ADDRESS = 2;
  private static final int LOAD = 4;
  private static final int WRITE = 8;
  private static final int ATOMIC = 16;
  private static final int FULL_BARRIER = 32;
  private static final int ISYNC = 64;
  private static final int EIEIO = 128;
  private static final int BARRIER = FULL_BARRIER | ISYNC | EIEIO;

  /** The loads and syncs that could go on if something were propagated for them. */
  final List<PlannedInstruction> choices = new ArrayList<>();

  private final ScheduleState progress;
  private final int settled;
  private final int[] inFlight;

  /** By thread, the index of the last store so far whose address is unknown. */
  private final int[] unknownStore;

  ForcedEvents(Plan plan, Model model, ScheduleState progress) {
    this.progress = progress;
    settled = model == Model.PAPER ? READY : SETTLED;
    inFlight = new int[plan.threads];
    unknownStore = new int[plan.threads];
    Arrays.fill(unknownStore, -1);
    for (PlannedInstruction task : plan.tasks) {
      if (!progress.is(task, COMMITTED)) {
        execute(task);
      }
      if (progress.is(task, COMMITTED)) {
        spread(task);
      }
      if (!progress.is(task, DONE)) {
        holdBack(task);
      }
    }
  }

  boolean isFinished() {
    return Arrays.stream(inFlight).allMatch(kinds -> kinds == 0);
  }

  private void execute(PlannedInstruction task) {
    if (task.isLoad()) {
      if (!progress.is(task, READY)) {
        satisfy(task);
      }
    } else if (task.command instanceof Command.Assign) {
      progress.set(task, progress.all(task.valueInputs, READY) ? READY : 0);
      progress.set(task, progress.all(task.valueInputs, SETTLED) ? SETTLED : 0);
    }
    if ((!task.isLoad() || progress.is(task, READY))
        && !waitsFor(task, commitWaitsFor(task))
        && (task.previousAccess == null || progress.is(task.previousAccess, COMMITTED))
        && progress.all(task.addressInputs, COMMITTED)
        && progress.all(task.valueInputs, COMMITTED)) {
      progress.commit(task);
    }
  }

  private void satisfy(PlannedInstruction load) {
    if (waitsFor(load, FULL_BARRIER | ISYNC) || !progress.all(load.addressInputs, READY)) {
      return;
    }
    PlannedInstruction source = load.source;
    if (progress.sees(load)) {
      progress.satisfy(load);
    } else if (source != null && progress.is(source, COMMITTED)) {
      choices.add(load);
    } else if (source != null && canReadEarly(load, source)) {
      progress.satisfy(load);
    }
  }

  private boolean canReadEarly(PlannedInstruction load, PlannedInstruction store) {
    return store == load.previousWrite
        && !store.isAtomic()
        && unknownStore[load.thread()] < store.id.index()
        && progress.all(store.valueInputs, READY);
  }

  private static int commitWaitsFor(PlannedInstruction task) {
    if (task.isLoad()) {
      return ASSUME | ADDRESS | (task.isAtomic() ? ATOMIC : 0);
    }
    if (task.isWrite()) {
      return ASSUME | ADDRESS | BARRIER | (task.isAtomic() ? ATOMIC : 0);
    }
    if (task.barrier == Barrier.EIEIO) {
      return ASSUME | WRITE | FULL_BARRIER | EIEIO;
    }
    return task.isPropagatingBarrier() ? ASSUME | LOAD | WRITE | BARRIER : ASSUME;
  }

  private boolean waitsFor(PlannedInstruction task, int kinds) {
    return (inFlight[task.thread()] & kinds) != 0;
  }

  private void spread(PlannedInstruction task) {
    if (!progress.is(task, EVERYWHERE)) {
      progress.broadcast(task);
    }
    if (!progress.is(task, DONE)
        && !(progress.is(task, EVERYWHERE) && progress.acknowledge(task))) {
      choices.add(task);
    }
  }

  private void holdBack(PlannedInstruction task) {
    int kinds = task.isAtomic() ? ATOMIC : 0;
    if (task.cell >= 0) {
      kinds |= task.isLoad() ? LOAD : WRITE;
      kinds |= progress.all(task.addressInputs, settled) ? 0 : ADDRESS;
      if (task.isWrite() && !progress.all(task.addressInputs, READY)) {
        unknownStore[task.thread()] = task.id.index();
      }
    } else if (task.barrier != null) {
      kinds =
          switch (task.barrier) {
            case SYNC, LWSYNC -> FULL_BARRIER;
            case ISYNC -> ISYNC;
            case EIEIO -> EIEIO;
          };
    } else if (task.command instanceof Command.Assume) {
      kinds = ASSUME;
    }
    inFlight[task.thread()] |= kinds;
  }
}
