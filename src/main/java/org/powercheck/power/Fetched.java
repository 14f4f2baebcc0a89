package org.powercheck.power;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Location;

/** What the machine knows so far about one fetched instruction. Null is the paper's ⊥. */
final class Fetched {
  final Occurrence id;
  final int instructionId;
  final Instruction instruction;
  final Command command;

  /** For each register read, the latest earlier instruction that sets it, if there is one. */
  final Map<Integer, Fetched> inputs;

  @Nullable Location location;

  /** The value stored, assigned or assumed. */
  @Nullable Long value;

  /** What the instruction puts in its register. */
  @Nullable Long result;

  /** Whether every load and {@code stwcx.} that feeds the result is committed. */
  boolean resultSettled;

  /** The store that a satisfied load read; null too if that is the initial store. */
  @Nullable Fetched source;

  /** The coherence key of a committed store; 0 for anything else. */
  long key;

  boolean committed;
  boolean acknowledged;

  Fetched(Occurrence id, int instructionId, Instruction instruction, Map<Integer, Fetched> inputs) {
    this.id = id;
    this.instructionId = instructionId;
    this.instruction = instruction;
    this.command = instruction.command();
    this.inputs = inputs;
  }

  boolean isAccess() {
    return command instanceof Command.Access;
  }

  boolean isLoad() {
    return command instanceof Command.Load;
  }

  /** Whether this is a store or a {@code stwcx.}, which counts as one even if it fails. */
  boolean isWrite() {
    return command instanceof Command.Write;
  }

  boolean isConditional() {
    return command instanceof Command.StoreConditional;
  }

  boolean isAtomic() {
    return isConditional() || (command instanceof Command.Load load && load.reserve());
  }

  boolean is(Barrier barrier) {
    return command instanceof Command.Fence fence && fence.barrier() == barrier;
  }

  boolean isBarrier() {
    return command instanceof Command.Fence;
  }

  boolean isPropagatingBarrier() {
    return command instanceof Command.Fence fence && fence.barrier().propagates();
  }

  boolean isDone() {
    return is(Barrier.SYNC) ? acknowledged : committed;
  }

  boolean hasStored() {
    return key > 0;
  }

  /** Returns the location of an access whose address has been computed. */
  Location knownLocation() {
    return Objects.requireNonNull(location);
  }

  long sourceKey() {
    return source == null ? 0 : source.key;
  }
}
