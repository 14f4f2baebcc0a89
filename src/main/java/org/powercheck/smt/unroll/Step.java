package org.powercheck.smt.unroll;

import java.util.BitSet;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;

/**
 * One copy of an instruction in an unrolled thread. Steps are numbered along every path, so of two
 * steps that a thread has executed, the one with the smaller index is earlier in program order.
 */
public final class Step {
  /** The rank of a step that is neither an access nor a barrier. */
  static final int LOCAL = -1;

  /** Operands that the command does not have are the constant 1. */
  Term condition;

  Term address;
  Term value;
  Term result;
  boolean mayExceedBound;
  boolean isNeedless;

  private final int index;
  private final int thread;
  private final int instructionId;
  private final Instruction instruction;
  private final Point from;

  /** The number among all accesses and barriers. */
  final int rank;

  Step(
      int index,
      int thread,
      int rank,
      int instructionId,
      Instruction instruction,
      Point from,
      Term one) {
    this.index = index;
    this.thread = thread;
    this.rank = rank;
    this.instructionId = instructionId;
    this.instruction = instruction;
    this.from = from;
    condition = one;
    address = one;
    value = one;
    result = one;
  }

  /** Returns the number among the steps of all threads. */
  public int index() {
    return index;
  }

  public int thread() {
    return thread;
  }

  public int instructionId() {
    return instructionId;
  }

  public Instruction instruction() {
    return instruction;
  }

  /** Returns what the instruction does. */
  public Command command() {
    return instruction.command();
  }

  public Point from() {
    return from;
  }

  /** Returns what must not be 0 for the step to run. */
  public Term condition() {
    return condition;
  }

  /** Returns the address of an access. */
  public Term address() {
    return address;
  }

  /** Returns what a store writes, before it is cut to its width, or what an assertion claims. */
  public Term value() {
    return value;
  }

  /** Returns what the step puts into a register; a constant if a guide fixes it. */
  public Term result() {
    return result;
  }

  /** Whether some path to this step has run its instruction as often as the bound allows. */
  public boolean mayExceedBound() {
    return mayExceedBound;
  }

  /** Whether this is a {@code stwcx.} whose success would change no value in memory or register. */
  public boolean isNeedless() {
    return isNeedless;
  }

  /** Whether this is neither an access nor a barrier. */
  public boolean isLocal() {
    return rank == LOCAL;
  }

  /** Whether this is a load. */
  public boolean isLoad() {
    return command() instanceof Command.Load;
  }

  /** Whether this is a store or a {@code stwcx.}. */
  public boolean isWrite() {
    return command() instanceof Command.Write;
  }

  /** Whether this is a load, a store or a {@code stwcx.}. */
  public boolean isAccess() {
    return command() instanceof Command.Access;
  }

  /** Whether this is a store that cannot fail. */
  public boolean isPlainStore() {
    return command() instanceof Command.Store;
  }

  /** Whether this is an assertion. */
  public boolean isAssertion() {
    return command() instanceof Command.Assert;
  }

  /** Whether this is a {@code stwcx.}. */
  public boolean isConditional() {
    return command() instanceof Command.StoreConditional;
  }

  /** Whether this is a {@code lwarx} or a {@code stwcx.}. */
  public boolean isAtomic() {
    return isConditional() || (command() instanceof Command.Load load && load.reserve());
  }

  /** Whether this is that barrier. */
  public boolean is(Barrier barrier) {
    return command() instanceof Command.Fence fence && fence.barrier() == barrier;
  }

  /** Whether this is a barrier that travels to other threads. */
  public boolean isPropagatingBarrier() {
    return command() instanceof Command.Fence fence && fence.barrier().propagates();
  }

  /** Whether an access or barrier is on some path to this step. */
  public boolean mayFollow(Step other) {
    return other.thread == thread && from.mayPrecede.get(other.rank);
  }

  /** Whether an access or barrier is on every path to this step. */
  public boolean mustFollow(Step other) {
    return other.thread == thread && from.mustPrecede.get(other.rank);
  }

  BitSet including(BitSet ranks) {
    if (isLocal()) {
      return ranks;
    }
    BitSet larger = (BitSet) ranks.clone();
    larger.set(rank);
    return larger;
  }

  /** Returns the name of the step in a printed formula. */
  @Override
  public String toString() {
    return "t" + thread + "s" + index;
  }
}
