package org.powercheck.program.analysis;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Instruction;
import org.powercheck.program.ThreadAutomaton;

/** The values that a thread's registers have on every path to a state. */
public final class ConstantPropagation {
  /** By state, null if no path leads there; then by register, null if it varies. */
  private final @Nullable Long[] @Nullable [] known;

  /** Analyses a thread. */
  public ConstantPropagation(ThreadAutomaton thread) {
    known = new Long[thread.stateCount()][];
    Long[] initial = new Long[thread.registers().size()];
    Arrays.setAll(initial, register -> thread.registers().get(register).initial());
    known[0] = initial;
    Deque<Integer> pending = new ArrayDeque<>();
    pending.add(0);
    while (!pending.isEmpty()) {
      for (int id : thread.outgoing(pending.remove())) {
        Instruction instruction = thread.instructions().get(id);
        if (mayRun(instruction) && merge(instruction.to(), after(instruction))) {
          pending.add(instruction.to());
        }
      }
    }
  }

  /** Returns false only if no run, whatever its loads read, gets through the instruction. */
  public boolean mayRun(Instruction instruction) {
    return known[instruction.from()] != null
        && !(instruction.command() instanceof Command.Assume assume
            && valueAt(instruction.from(), assume.condition()).orElse(1) == 0);
  }

  /** Returns the value that the expression has whenever the thread is in the state. */
  public OptionalLong valueAt(int state, Expr expr) {
    Long value = known[state] == null ? null : fold(expr, known[state]);
    return value == null ? OptionalLong.empty() : OptionalLong.of(value);
  }

  private @Nullable Long[] after(Instruction instruction) {
    @Nullable Long[] before = known[instruction.from()];
    @Nullable Long[] result = before.clone();
    Command command = instruction.command();
    if (command.writes().isPresent()) {
      result[command.writes().getAsInt()] =
          command instanceof Command.Assign assign ? fold(assign.value(), before) : null;
    }
    return result;
  }

  private boolean merge(int state, @Nullable Long[] incoming) {
    @Nullable Long[] present = known[state];
    if (present == null) {
      known[state] = incoming;
      return true;
    }
    boolean changed = false;
    for (int register = 0; register < present.length; register++) {
      Long value = present[register];
      if (value != null && !value.equals(incoming[register])) {
        present[register] = null;
        changed = true;
      }
    }
    return changed;
  }

  private static @Nullable Long fold(Expr expr, @Nullable Long[] registers) {
    if (expr instanceof Expr.Const constant) {
      return constant.value();
    }
    if (expr instanceof Expr.Reg register) {
      return registers[register.index()];
    }
    if (expr instanceof Expr.Unary unary) {
      Long operand = fold(unary.operand(), registers);
      return operand == null ? null : unary.op().apply(operand);
    }
    if (expr instanceof Expr.Binary binary) {
      if (binary.op().isConstantOnEqualOperands() && binary.left().equals(binary.right())) {
        return binary.op().apply(0, 0);
      }
      Long left = fold(binary.left(), registers);
      Long right = fold(binary.right(), registers);
      return left == null || right == null ? null : binary.op().apply(left, right);
    }
    Expr.Select select = (Expr.Select) expr;
    Long condition = fold(select.condition(), registers);
    return condition == null
        ? null
        : fold(condition != 0 ? select.ifTrue() : select.ifFalse(), registers);
  }
}
