package org.powercheck.syntax.pwr.translate;

import java.util.function.IntSupplier;
import org.powercheck.syntax.pwr.value.Range;
import org.powercheck.syntax.pwr.value.Type;

/** Offers a register for a result, so that {@code r = x} is one load and no copy. */
@FunctionalInterface
interface Destination {
  /** Returns a register that may be overwritten with a value of the range. */
  int registerFor(Range range);

  /** Offers a variable's register for values that fit its type, and otherwise a temporary. */
  static Destination variable(Type type, IntSupplier register, RegisterAllocator registers) {
    return range -> type.range().covers(range) ? register.getAsInt() : registers.temporary();
  }
}
