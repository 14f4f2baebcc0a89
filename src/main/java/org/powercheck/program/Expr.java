package org.powercheck.program;

import java.util.BitSet;
import java.util.function.IntToLongFunction;

/**
 * A total function of a thread's registers, over 64-bit values.
 *
 * <p>An instruction depends on every register that its expressions mention, whatever their value:
 * {@code r ^ r} is 0 and still depends on {@code r}.
 */
public sealed interface Expr {
  /** Returns the value, given the value of each register by its index. */
  long evaluate(IntToLongFunction registers);

  /** Adds the index of each register mentioned to {@code into}. */
  void collectRegisters(BitSet into);

  /** Returns the indices of the registers mentioned. */
  default BitSet registers() {
    BitSet result = new BitSet();
    collectRegisters(result);
    return result;
  }

  /** Adds the registers whose values can change the result; those of {@code r ^ r} cannot. */
  default void collectInfluences(BitSet into) {
    if (this instanceof Unary unary) {
      unary.operand().collectInfluences(into);
    } else if (this instanceof Binary binary) {
      if (!binary.op().isConstantOnEqualOperands() || !binary.left().equals(binary.right())) {
        binary.left().collectInfluences(into);
        binary.right().collectInfluences(into);
      }
    } else if (this instanceof Select select) {
      select.condition().collectInfluences(into);
      select.ifTrue().collectInfluences(into);
      select.ifFalse().collectInfluences(into);
    } else {
      collectRegisters(into);
    }
  }

  /** A constant. */
  record Const(long value) implements Expr {
    @Override
    public long evaluate(IntToLongFunction registers) {
      return value;
    }

    @Override
    public void collectRegisters(BitSet into) {}
  }

  /** The register at {@code index} in {@link ThreadAutomaton#registers()}. */
  record Reg(int index) implements Expr {
    @Override
    public long evaluate(IntToLongFunction registers) {
      return registers.applyAsLong(index);
    }

    @Override
    public void collectRegisters(BitSet into) {
      into.set(index);
    }
  }

  /** An operation on one value. */
  record Unary(UnaryOp op, Expr operand) implements Expr {
    @Override
    public long evaluate(IntToLongFunction registers) {
      return op.apply(operand.evaluate(registers));
    }

    @Override
    public void collectRegisters(BitSet into) {
      operand.collectRegisters(into);
    }
  }

  /** An operation on two values. */
  record Binary(BinaryOp op, Expr left, Expr right) implements Expr {
    @Override
    public long evaluate(IntToLongFunction registers) {
      return op.apply(left.evaluate(registers), right.evaluate(registers));
    }

    @Override
    public void collectRegisters(BitSet into) {
      left.collectRegisters(into);
      right.collectRegisters(into);
    }
  }

  /** Is {@code ifTrue} where the condition is not 0, else {@code ifFalse}; depends on all three. */
  record Select(Expr condition, Expr ifTrue, Expr ifFalse) implements Expr {
    @Override
    public long evaluate(IntToLongFunction registers) {
      return (condition.evaluate(registers) != 0 ? ifTrue : ifFalse).evaluate(registers);
    }

    @Override
    public void collectRegisters(BitSet into) {
      condition.collectRegisters(into);
      ifTrue.collectRegisters(into);
      ifFalse.collectRegisters(into);
    }
  }
}
