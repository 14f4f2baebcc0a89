package org.powercheck.syntax.asm.memory;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Width;

/**
 * The stack frame of a function under one chain of calls. Each has a region of its own, so a local
 * variable that other threads can reach never shares its address with a later call's saved
 * registers. What lies above the stack pointer at entry is the caller's: see {@link #canonical}.
 */
public final class Frame implements Region {
  private static final int LINKAGE_AREA = 32;
  private static final int RED_ZONE = 288;
  private static final int FIRST_SAVED_REGISTER = 14;
  private static final int REGISTERS = 32;

  /**
   * How a frame is entered.
   *
   * @param op the operation that calls
   * @param entry the first operation of the function
   * @param stackPointer r1 at the call
   * @param isTail whether the caller jumps, so that a return leaves it too
   */
  public record Call(Frame caller, int op, int entry, long stackPointer, boolean isTail) {}

  private final @Nullable Call call;
  private final int thread;
  private final int entry;
  private final long top;
  private long bottom;
  private long savedRegisters;

  Frame(@Nullable Call call, int thread, int entry, long region) {
    this.call = call;
    this.thread = thread;
    this.entry = entry;
    top = region + Layout.REGION / 2;
    bottom = top;
    savedRegisters = top;
  }

  /** Returns the call that made the frame; a thread's first frame has none. */
  public Optional<Call> call() {
    return Optional.ofNullable(call);
  }

  /** Returns the call to which a return goes back, past any tail calls. */
  public Optional<Call> returnsTo() {
    return call != null && call.isTail() ? call.caller().returnsTo() : call();
  }

  public int thread() {
    return thread;
  }

  /** Returns the first operation of the function. */
  public int entry() {
    return entry;
  }

  /** Returns r1 at entry. */
  public long top() {
    return top;
  }

  /** Learns the frame's size from a value of r1. */
  public void noteStackPointer(long value) {
    if (value < bottom && top - value < Layout.LARGEST_OBJECT) {
      bottom = value;
    }
  }

  /** Learns where the local variables end, if a store puts a register where the ABI saves it. */
  public void noteStore(long address, Command.Store store) {
    if (store.value() instanceof Expr.Reg saved
        && saved.index() >= FIRST_SAVED_REGISTER
        && saved.index() < REGISTERS
        && store.width() == Width.DOUBLE
        && address == top - (long) Long.BYTES * (REGISTERS - saved.index())) {
      savedRegisters = Math.min(savedRegisters, address);
    }
  }

  /** Returns the local variables. */
  @Override
  public AddressRange extent() {
    return new AddressRange(bottom == top ? top - RED_ZONE : bottom + LINKAGE_AREA, savedRegisters);
  }

  /** Returns the one address of a byte, which a callee may also reach from its own frame. */
  long canonical(long address) {
    return call == null || address < top
        ? address
        : call.caller().canonical(address - top + call.stackPointer());
  }
}
