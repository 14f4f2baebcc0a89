package org.powercheck.syntax.asm.code;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.powercheck.program.Command;
import org.powercheck.syntax.asm.link.Executable;

/** The operations of the whole program, the library's included, each named by its index. */
public final class Code {
  /** The index of the stack pointer. Each of r0 to r31 has its own number. */
  public static final int STACK_POINTER = 1;

  /** The index of the register that holds a function's first argument and its result. */
  public static final int ARGUMENT = 3;

  /** The index of the register that holds a function's address when it is called by it. */
  public static final int CALLEE = 12;

  /** The index of the register that points to a thread's own data. */
  public static final int THREAD_POINTER = 13;

  /** The index of the link register. */
  public static final int LINK = 32;

  /** The index of the count register. */
  public static final int COUNT = 33;

  private final Executable executable;
  private final List<Op> ops;
  private final List<Executable.Line> lines;
  private final Map<Long, Integer> byAddress;
  private final int registers;
  private final Map<Integer, ControlFlow> flows = new HashMap<>();

  Code(
      Executable executable,
      List<Op> ops,
      List<Executable.Line> lines,
      Map<Long, Integer> byAddress,
      int registers) {
    this.executable = executable;
    this.ops = ops;
    this.lines = lines;
    this.byAddress = byAddress;
    this.registers = registers;
  }

  public Executable executable() {
    return executable;
  }

  /** Returns the number of the machine's registers. */
  public int registers() {
    return registers;
  }

  /** Returns an operation. */
  public Op op(int index) {
    return ops.get(index);
  }

  /** Returns the instruction that an operation is part of. */
  public Executable.Line line(int op) {
    return lines.get(op);
  }

  /** Returns the first operation of the instruction at an address, or -1 if there is none. */
  public int at(long address) {
    return byAddress.getOrDefault(address, -1);
  }

  /** Returns the first operation at one of the library's labels. */
  public int library(String label) {
    return at(executable.libraryLabel(label));
  }

  /** Returns the address to which the call at an operation returns. */
  public long returnAddress(int call) {
    return line(call).address() + Integer.BYTES;
  }

  /** Whether a function starts at an address. */
  public boolean isFunction(long address) {
    return executable.functionAt(address).filter(it -> it.extent().start() == address).isPresent();
  }

  /** Returns the name of the function that an operation is in. */
  public String functionName(int op) {
    return executable.functionAt(line(op).address()).map(Executable.Symbol::name).orElse("");
  }

  /** Returns the loops of the function that starts at an operation. */
  public ControlFlow flow(int entry) {
    return flows.computeIfAbsent(entry, key -> new ControlFlow(this, key));
  }

  /** Refuses the use of a symbol that nobody defines. */
  public static Command undefined(String name) {
    return new Command.Unsupported(
        "'" + name + "' is neither defined in this file nor part of powercheck's library", false);
  }
}
