package org.powercheck.syntax.asm.code;

import org.powercheck.program.Command;
import org.powercheck.program.Expr;

/** One step of the code. An instruction is a few of them; the next one follows unless it jumps. */
public sealed interface Op {
  /** An assignment, an access or a barrier. */
  record Plain(Command command) implements Op {}

  /** Skips the next operation if the condition is 0. */
  record If(Expr condition) implements Op {}

  /** May skip the next operation, and may not. */
  record Either() implements Op {}

  /**
   * Goes to an address.
   *
   * @param isEndless whether a thread that keeps taking this jump is idle, and not waiting
   */
  record Jump(long target, boolean isEndless) implements Op {}

  /** Calls the function at an address; with {@code isTail}, in place of returning. */
  record Call(long target, boolean isTail) implements Op {}

  /** Calls or jumps to the address in the count register. */
  record Computed(boolean isCall) implements Op {}

  /** Returns to the caller. */
  record Return() implements Op {}

  /** The last step of a run: a failed assertion, or something that is not supported. */
  record Halt(Command last) implements Op {}

  /** A load of the library that is left out where nothing but 0 is ever stored. */
  record Peek(Command.Load load) implements Op {}

  /** Sets r3 to any number of so many bits. */
  record Any(int bits) implements Op {}

  /** What the library cannot say in instructions. It writes {@code _allocate}, and so on. */
  enum Builtin implements Op {
    /** Sets r3 to a new block of r3 bytes, which holds garbage. */
    ALLOCATE,
    /** The same, but the block holds zeros. */
    ALLOCATE_ZEROED,
    /** Sets r5 to the size of the block at r3. */
    MEASURE,
    /** Frees the block at r3. */
    FREE,
    /** Sets r7 to the control block of a new thread, which will call r5 with r6. */
    SPAWN,
    /** Sets r7 to the control block that follows r7, the first if that is 0, or 0 if none does. */
    NEXT_THREAD,
    /** Sets r3, a {@code pthread_t}, to the control block of that thread, or to 0. */
    FIND_THREAD,
    /** Says that the thread whose control block is r3 has ended. */
    JOINED,
    /** Discards the run if r3 is 0. */
    ASSUME,
    /** Asserts that r3 is not 0, with no branch. */
    CLAIM,
    /** Fails the assertion whose text r3 points to. */
    FAIL_ASSERTION,
    /** Ends the thread. */
    END_THREAD,
    /** Ends the program. */
    END_PROGRAM;

    /** The register that {@link #MEASURE} sets. */
    public static final int SIZE = 5;

    /** The register in which {@link #SPAWN} finds the function. */
    public static final int FUNCTION = 5;

    /** The register in which {@link #SPAWN} finds the function's argument. */
    public static final int THREAD_ARGUMENT = 6;

    /** The register that {@link #SPAWN} and {@link #NEXT_THREAD} set. */
    public static final int NEW_THREAD = 7;
  }
}
