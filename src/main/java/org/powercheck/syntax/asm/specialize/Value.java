package org.powercheck.syntax.asm.specialize;

import org.powercheck.syntax.asm.values.ValueArithmetic;
import org.powercheck.syntax.asm.values.Values;

/**
 * What is known of a register at a point of a thread.
 *
 * @param isDependent whether it may have been computed from a load or a {@code stwcx.}. Such a
 *     register orders what uses it, so it is never replaced by its value, even if that is known
 */
record Value(Values values, boolean isDependent) {
  static Value constant(long value) {
    return new Value(Values.of(value), false);
  }

  /** Whether a constant can stand in for it. */
  boolean isConstant() {
    return !isDependent && values.isSingle();
  }

  /** Returns what covers both; this itself, if it does. */
  Value union(Value other, ValueArithmetic arithmetic) {
    Value united =
        new Value(arithmetic.union(values, other.values), isDependent || other.isDependent);
    return united.equals(this) ? this : united;
  }
}
