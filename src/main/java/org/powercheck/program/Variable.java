package org.powercheck.program;

import java.util.List;

/**
 * A named piece of memory: a scalar, or an array with one element for each initial value.
 *
 * @param width the size of an element
 */
public record Variable(String name, long address, Width width, List<Long> initial) {
  /** Copies the initial values. */
  public Variable {
    initial = List.copyOf(initial);
  }

  boolean contains(long target) {
    return target >= address && target - address < (long) initial.size() * width.span();
  }
}
