package org.powercheck.syntax.asm.values;

import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.syntax.asm.memory.Bytes;
import org.powercheck.syntax.text.Exprs;

/** Rewrites the parts of commands and expressions. */
public final class Commands {
  private Commands() {}

  /** Returns a command with each of its expressions rewritten. */
  public static Command map(Command command, UnaryOperator<Expr> rewrite) {
    return map(command, rewrite, command.writes().orElse(-1));
  }

  /** The same, and the register that the command sets, if any, becomes {@code target}. */
  public static Command map(Command command, UnaryOperator<Expr> rewrite, int target) {
    if (command instanceof Command.Assign assign) {
      return new Command.Assign(target, rewrite.apply(assign.value()));
    }
    if (command instanceof Command.Load load) {
      return new Command.Load(target, rewrite.apply(load.address()), load.width(), load.reserve());
    }
    if (command instanceof Command.Write write) {
      Expr address = rewrite.apply(write.address());
      Expr value = rewrite.apply(write.value());
      return write instanceof Command.Store
          ? new Command.Store(address, value, write.width())
          : new Command.StoreConditional(target, address, value, write.width());
    }
    if (command instanceof Command.Assume assume) {
      return new Command.Assume(rewrite.apply(assume.condition()));
    }
    return command instanceof Command.Assert claim
        ? new Command.Assert(rewrite.apply(claim.condition()), claim.message(), claim.implicit())
        : command;
  }

  /** Returns an expression with another in place of each register. */
  public static Expr substitute(Expr expr, IntFunction<Expr> registers) {
    if (expr instanceof Expr.Reg register) {
      return registers.apply(register.index());
    }
    return mapOperands(expr, operand -> substitute(operand, registers));
  }

  /** Returns an expression with each of its direct operands rewritten. */
  static Expr mapOperands(Expr expr, UnaryOperator<Expr> rewrite) {
    if (expr instanceof Expr.Unary unary) {
      return Exprs.apply(unary.op(), rewrite.apply(unary.operand()));
    }
    if (expr instanceof Expr.Binary binary) {
      return Exprs.apply(binary.op(), rewrite.apply(binary.left()), rewrite.apply(binary.right()));
    }
    if (expr instanceof Expr.Select select) {
      return new Expr.Select(
          rewrite.apply(select.condition()),
          rewrite.apply(select.ifTrue()),
          rewrite.apply(select.ifFalse()));
    }
    return expr;
  }

  /** Returns an expression of the same value that also depends on the given registers. */
  public static Expr dependingOn(Expr expr, BitSet registers) {
    BitSet missing = (BitSet) registers.clone();
    missing.andNot(expr.registers());
    Expr result = expr;
    for (int index = missing.nextSetBit(0); index >= 0; index = missing.nextSetBit(index + 1)) {
      Expr register = new Expr.Reg(index);
      result = Exprs.apply(BinaryOp.ADD, result, Exprs.apply(BinaryOp.XOR, register, register));
    }
    return result;
  }

  /** Returns the number of operations and operands in an expression. */
  public static int size(Expr expr) {
    if (expr instanceof Expr.Unary unary) {
      return 1 + size(unary.operand());
    }
    if (expr instanceof Expr.Binary binary) {
      return 1 + size(binary.left()) + size(binary.right());
    }
    return expr instanceof Expr.Select select
        ? 1 + size(select.condition()) + size(select.ifTrue()) + size(select.ifFalse())
        : 1;
  }

  /** Returns {@code size} bytes of a value, from its byte {@code offset} on. */
  public static Expr extract(Expr value, long offset, int size) {
    Expr shifted = Exprs.apply(BinaryOp.SHIFT_RIGHT_UNSIGNED, value, Byte.SIZE * offset);
    return Exprs.apply(BinaryOp.AND, shifted, Bytes.mask(size));
  }

  /** Returns a value with a part put in at its byte {@code offset}, where it has zeros. */
  public static Expr insert(Expr value, long offset, Expr part) {
    Expr shifted = Exprs.apply(BinaryOp.SHIFT_LEFT, part, Byte.SIZE * offset);
    return Exprs.apply(BinaryOp.OR, value, shifted);
  }
}
