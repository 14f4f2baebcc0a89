package org.powercheck.explicit.schedule;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.powercheck.power.Occurrence;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;

/** An instruction of an execution, linked to those that the scheduler orders it with. */
final class PlannedInstruction {
  final Occurrence id;
  final int instruction;
  final Command command;
  final @Nullable Barrier barrier;

  /** The place in the order in which each part of the computation lists instructions. */
  int position = -1;

  /** The instructions that set the registers in the address, and in any other operand. */
  final List<PlannedInstruction> addressInputs = new ArrayList<>(2);

  final List<PlannedInstruction> valueInputs = new ArrayList<>(2);

  int cell = -1;
  long address;

  /** For a store, its place in coherence order from 1; for a load, that of its source; else 0. */
  int rank;

  boolean stores;
  @Nullable PlannedInstruction source;

  /** The thread's previous access, and its previous store or {@code stwcx.}, to the same cell. */
  @Nullable PlannedInstruction previousAccess;

  @Nullable PlannedInstruction previousWrite;

  /** For a store: the one before it in coherence order, and for a stwcx. the thread's last one. */
  final List<PlannedInstruction> keyedAfter = new ArrayList<>(2);

  PlannedInstruction(Occurrence id, int instruction, Command command) {
    this.id = id;
    this.instruction = instruction;
    this.command = command;
    barrier = command instanceof Command.Fence fence ? fence.barrier() : null;
  }

  int thread() {
    return id.thread();
  }

  boolean isLoad() {
    return command instanceof Command.Load;
  }

  boolean isWrite() {
    return command instanceof Command.Write;
  }

  boolean isAtomic() {
    return command instanceof Command.StoreConditional
        || (command instanceof Command.Load load && load.reserve());
  }

  boolean isPropagatingBarrier() {
    return barrier != null && barrier.propagates();
  }
}
