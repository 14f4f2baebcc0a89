package org.powercheck.syntax.pwr.value;

import java.util.Optional;

/**
 * An integer type.
 *
 * @param truth whether a value outside the range becomes 1, as for {@code bool}, and does not wrap
 */
public record Type(Range range, boolean truth) {
  public static final Type INT = new Type(Range.ALL, false);
  static final Type BOOL = new Type(Range.BIT, true);

  /** Returns the type that a word such as {@code bool} or {@code uint3_t} names. */
  public static Optional<Type> named(String word) {
    if (word.equals("int") || word.equals("int64_t")) {
      return Optional.of(INT);
    }
    if (word.equals("bool")) {
      return Optional.of(BOOL);
    }
    for (int bits = 1; word.endsWith("_t") && bits <= Integer.SIZE; bits++) {
      long half = 1L << (bits - 1);
      if (word.equals("uint" + bits + "_t")) {
        return Optional.of(new Type(new Range(0, 2 * half - 1), false));
      }
      if (word.equals("int" + bits + "_t")) {
        return Optional.of(new Type(new Range(-half, half - 1), false));
      }
    }
    return Optional.empty();
  }

  /** Returns what a variable holds when it is declared without a value. */
  public long initial() {
    return range.contains(0) ? 0 : range.low();
  }

  /** Returns the value as a variable of this type holds it. It keeps every dependency. */
  public Value convert(Value value) {
    if (range.covers(value.range())) {
      return value;
    }
    return truth ? value.truth() : wrap(value).within(range);
  }

  /** Reduces modulo the size of the range, by the cheapest means that the value's bounds allow. */
  private Value wrap(Value value) {
    Value low = Value.of(range.low());
    Value high = Value.of(range.high());
    long count = range.size();
    Value size = Value.of(count);
    if (Long.bitCount(count) == 1) {
      return value.apply(Operator.MINUS, low).apply(Operator.AND, Value.of(count - 1)).plus(low);
    }
    if (new Range(range.low(), range.high() + count).covers(value.range())) {
      return value.apply(Operator.GREATER, high).select(value.apply(Operator.MINUS, size), value);
    }
    if (new Range(range.low() - count, range.high()).covers(value.range())) {
      return value.apply(Operator.LESS, low).select(value.plus(size), value);
    }
    Value shift = Value.of(count + Math.floorMod(-range.low(), count));
    Value positive = value.apply(Operator.REMAINDER, size).plus(shift);
    return positive.apply(Operator.REMAINDER, size).plus(low);
  }
}
