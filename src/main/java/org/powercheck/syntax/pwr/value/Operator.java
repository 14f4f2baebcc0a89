package org.powercheck.syntax.pwr.value;

import java.util.Optional;
import org.powercheck.program.BinaryOp;

/** C's binary operators, apart from the two that short-circuit. */
public enum Operator {
  OR("|", 3, BinaryOp.OR),
  XOR("^", 4, BinaryOp.XOR),
  AND("&", 5, BinaryOp.AND),
  EQUAL("==", 6, BinaryOp.EQUAL),
  NOT_EQUAL("!=", 6, BinaryOp.NOT_EQUAL),
  LESS("<", 7, BinaryOp.LESS),
  AT_MOST("<=", 7, BinaryOp.LESS_OR_EQUAL),
  GREATER(">", 7, BinaryOp.LESS),
  AT_LEAST(">=", 7, BinaryOp.LESS_OR_EQUAL),
  SHIFT_LEFT("<<", 8, BinaryOp.SHIFT_LEFT),
  SHIFT_RIGHT(">>", 8, BinaryOp.SHIFT_RIGHT),
  PLUS("+", 9, BinaryOp.ADD),
  MINUS("-", 9, BinaryOp.SUBTRACT),
  TIMES("*", 10, BinaryOp.MULTIPLY),
  DIVIDE("/", 10, BinaryOp.DIVIDE),
  REMAINDER("%", 10, BinaryOp.REMAINDER);

  private final String symbol;
  private final int precedence;
  private final BinaryOp function;

  Operator(String symbol, int precedence, BinaryOp function) {
    this.symbol = symbol;
    this.precedence = precedence;
    this.function = function;
  }

  public static Optional<Operator> written(String symbol) {
    for (Operator operator : values()) {
      if (operator.symbol.equals(symbol)) {
        return Optional.of(operator);
      }
    }
    return Optional.empty();
  }

  /** Returns the operator of a compound assignment such as {@code +=}. */
  public static Optional<Operator> assigning(String symbol) {
    return symbol.endsWith("=") && written(symbol).isEmpty()
        ? written(symbol.substring(0, symbol.length() - 1))
        : Optional.empty();
  }

  /** Returns how tightly it binds; {@code ||} and {@code &&} would be 1 and 2. */
  public int precedence() {
    return precedence;
  }

  BinaryOp function() {
    return function;
  }

  /** Whether {@link #function()} takes the operands in the other order. */
  boolean swaps() {
    return this == GREATER || this == AT_LEAST;
  }

  /** Returns bounds on the result, given bounds on the operands. */
  Range bounds(Range left, Range right) {
    boolean small = left.isSmall() && right.isSmall();
    boolean natural = left.low() >= 0 && right.low() >= 0;
    return switch (this) {
      case EQUAL, NOT_EQUAL, LESS, AT_MOST, GREATER, AT_LEAST -> Range.BIT;
      case PLUS ->
          small ? new Range(left.low() + right.low(), left.high() + right.high()) : Range.ALL;
      case MINUS ->
          small ? new Range(left.low() - right.high(), left.high() - right.low()) : Range.ALL;
      case TIMES ->
          small && natural
              ? new Range(left.low() * right.low(), left.high() * right.high())
              : Range.ALL;
      case DIVIDE, SHIFT_RIGHT -> natural ? new Range(0, left.high()) : Range.ALL;
      case REMAINDER -> natural ? new Range(0, Math.max(0, right.high() - 1)) : Range.ALL;
      case AND -> right.low() >= 0 ? new Range(0, right.high()) : Range.ALL;
      case OR, XOR -> Range.BIT.covers(left.union(right)) ? Range.BIT : Range.ALL;
      case SHIFT_LEFT -> Range.ALL;
    };
  }
}
