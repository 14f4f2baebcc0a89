package org.powercheck.syntax.pwr.value;

import org.powercheck.program.Expr;
import org.powercheck.program.UnaryOp;

/**
 * An expression over registers, with bounds on what it can be.
 *
 * <p>The bounds spare needless wrapping and index checks. They never turn an expression into a
 * constant, which would drop its dependencies.
 */
public record Value(Expr expr, Range range) {
  public static final Value FALSE = of(0);
  public static final Value TRUE = of(1);

  public static Value of(long constant) {
    return new Value(new Expr.Const(constant), new Range(constant, constant));
  }

  public static Value inRegister(int register, Range range) {
    return new Value(new Expr.Reg(register), range);
  }

  public boolean isConstant() {
    return expr instanceof Expr.Const;
  }

  public long constant() {
    return ((Expr.Const) expr).value();
  }

  public boolean is(long number) {
    return isConstant() && constant() == number;
  }

  public boolean mentions(int register) {
    return expr.registers().get(register);
  }

  /** Returns this value, which the caller knows to lie in a range. */
  Value within(Range bounds) {
    return isConstant() ? this : new Value(expr, bounds);
  }

  public Value apply(UnaryOp op) {
    return isConstant()
        ? of(op.apply(constant()))
        : new Value(new Expr.Unary(op, expr), op == UnaryOp.NOT ? Range.BIT : Range.ALL);
  }

  public Value apply(Operator operator, Value right) {
    Value first = operator.swaps() ? right : this;
    Value second = operator.swaps() ? this : right;
    if (isConstant() && right.isConstant()) {
      return of(operator.function().apply(first.constant(), second.constant()));
    }
    if (right.is(0) && (operator == Operator.PLUS || operator == Operator.MINUS)) {
      return this;
    }
    return new Value(
        new Expr.Binary(operator.function(), first.expr, second.expr),
        operator.bounds(range, right.range));
  }

  public Value plus(Value other) {
    return apply(Operator.PLUS, other);
  }

  public Value not() {
    return apply(UnaryOp.NOT);
  }

  /** Returns 0 for 0, and otherwise 1. */
  public Value truth() {
    return Range.BIT.covers(range) ? this : apply(Operator.NOT_EQUAL, FALSE);
  }

  /** Chooses by this value, without a branch. */
  public Value select(Value ifTrue, Value ifFalse) {
    if (isConstant()) {
      return is(0) ? ifFalse : ifTrue;
    }
    return new Value(
        new Expr.Select(expr, ifTrue.expr, ifFalse.expr), ifTrue.range.union(ifFalse.range));
  }
}
