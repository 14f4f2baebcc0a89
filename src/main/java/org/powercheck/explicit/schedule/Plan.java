package org.powercheck.explicit.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.powercheck.explicit.schedule.Execution.Step;
import org.powercheck.program.Command;
import org.powercheck.program.Location;
import org.powercheck.program.Program;
import org.powercheck.program.ThreadAutomaton;

/** An execution as linked tasks, in an order that follows happens-before wherever it can. */
final class Plan {
  final int threads;
  final List<PlannedInstruction> tasks = new ArrayList<>();

  /** By cell, the stores in coherence order. */
  final List<List<PlannedInstruction>> coherence = new ArrayList<>();

  /** By thread and cell, the loads and stores in program order, which is also that of ranks. */
  private final List<List<PlannedInstruction>> accesses = new ArrayList<>();

  private final List<List<PlannedInstruction>> byThread = new ArrayList<>();

  Plan(Program program, Execution execution) {
    threads = execution.threads.size();
    for (int thread = 0; thread < threads; thread++) {
      byThread.add(withInputs(program.threads().get(thread), execution.threads.get(thread)));
    }
    Map<Location, Integer> cells = new HashMap<>();
    execution.coherence.forEach(
        (location, stores) -> {
          cells.put(location, coherence.size());
          coherence.add(ranked(stores));
        });
    for (int thread = 0; thread < threads; thread++) {
      linkAccesses(execution.threads.get(thread), cells);
    }
    order();
  }

  List<PlannedInstruction> accesses(int thread, int cell) {
    return accesses.get(thread * coherence.size() + cell);
  }

  private PlannedInstruction task(Step step) {
    return byThread.get(step.id.thread()).get(step.id.index());
  }

  private static List<PlannedInstruction> withInputs(ThreadAutomaton automaton, List<Step> steps) {
    List<PlannedInstruction> tasks = new ArrayList<>();
    @Nullable PlannedInstruction[] writers = new PlannedInstruction[automaton.registers().size()];
    for (Step step : steps) {
      Command command = automaton.instructions().get(step.instruction).command();
      PlannedInstruction task = new PlannedInstruction(step.id, step.instruction, command);
      if (command instanceof Command.Access access) {
        collect(access.address().registers(), writers, task.addressInputs);
      }
      if (!task.isLoad()) {
        BitSet read = command instanceof Command.Write w ? w.value().registers() : command.reads();
        collect(read, writers, task.valueInputs);
      }
      if (command.writes().isPresent()) {
        writers[command.writes().getAsInt()] = task;
      }
      tasks.add(task);
    }
    return tasks;
  }

  private static void collect(
      BitSet registers, @Nullable PlannedInstruction[] writers, List<PlannedInstruction> into) {
    for (int r = registers.nextSetBit(0); r >= 0; r = registers.nextSetBit(r + 1)) {
      PlannedInstruction writer = writers[r];
      if (writer != null) {
        into.add(writer);
      }
    }
  }

  private List<PlannedInstruction> ranked(List<Step> steps) {
    List<PlannedInstruction> stores = new ArrayList<>();
    for (Step step : steps) {
      PlannedInstruction store = task(step);
      if (!stores.isEmpty()) {
        store.keyedAfter.add(stores.get(stores.size() - 1));
      }
      stores.add(store);
      store.stores = true;
      store.rank = stores.size();
    }
    return stores;
  }

  private void linkAccesses(List<Step> steps, Map<Location, Integer> cells) {
    @Nullable PlannedInstruction[] lastAccess = new PlannedInstruction[cells.size()];
    @Nullable PlannedInstruction[] lastWrite = new PlannedInstruction[cells.size()];
    PlannedInstruction lastConditional = null;
    int first = accesses.size();
    coherence.forEach(unused -> accesses.add(new ArrayList<>()));
    for (Step step : steps) {
      if (step.location == null) {
        continue;
      }
      PlannedInstruction task = task(step);
      task.cell = Objects.requireNonNull(cells.get(step.location));
      task.address = step.location.address();
      task.previousAccess = lastAccess[task.cell];
      task.previousWrite = lastWrite[task.cell];
      lastAccess[task.cell] = task;
      if (task.isWrite()) {
        lastWrite[task.cell] = task;
      } else if (step.source != null) {
        task.source = task(step.source);
        task.rank = task.source.rank;
      }
      if (task.stores && task.isAtomic()) {
        if (lastConditional != null) {
          task.keyedAfter.add(lastConditional);
        }
        lastConditional = task;
      }
      if (task.stores || task.isLoad()) {
        accesses.get(first + task.cell).add(task);
      }
    }
  }

  /** Places each thread's next task once all that happens before it is placed, or at a cycle. */
  private void order() {
    int[] next = new int[threads];
    int[][] unplacedReads = new int[coherence.size()][];
    Arrays.setAll(unplacedReads, cell -> new int[coherence.get(cell).size() + 1]);
    int total = 0;
    for (List<PlannedInstruction> thread : byThread) {
      total += thread.size();
      for (PlannedInstruction task : thread) {
        if (task.isLoad()) {
          unplacedReads[task.cell][task.rank]++;
        }
      }
    }
    while (tasks.size() < total) {
      PlannedInstruction best = null;
      int fewest = Integer.MAX_VALUE;
      for (int thread = 0; thread < threads && fewest > 0; thread++) {
        if (next[thread] < byThread.get(thread).size()) {
          PlannedInstruction task = byThread.get(thread).get(next[thread]);
          int obstacle = obstacle(task, unplacedReads);
          if (obstacle < fewest) {
            best = task;
            fewest = obstacle;
          }
        }
      }
      Objects.requireNonNull(best).position = tasks.size();
      tasks.add(best);
      next[best.thread()]++;
      if (best.isLoad()) {
        unplacedReads[best.cell][best.rank]--;
      }
    }
  }

  /** Returns 0 if the task can be placed, or else more the worse it is to place it anyway. */
  private int obstacle(PlannedInstruction task, int[][] unplacedReads) {
    if (task.source != null && task.source.position < 0) {
      return 3;
    }
    if (!task.stores) {
      return 0;
    }
    if (task.rank > 1 && coherence.get(task.cell).get(task.rank - 2).position < 0) {
      return 2;
    }
    return unplacedReads[task.cell][task.rank - 1] > 0 ? 1 : 0;
  }
}
