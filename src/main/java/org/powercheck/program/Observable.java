package org.powercheck.program;

/** A register or a piece of memory whose final value a litmus test asks about. */
public sealed interface Observable {
  /** Returns the name that herd7 prints: {@code 0:r1} or {@code [x]}. */
  String name();

  /** Returns the type through which the value is seen. */
  ValueType type();

  /** A register of a thread, both by index. */
  record OfRegister(String name, ValueType type, int thread, int register) implements Observable {}

  /**
   * What the coherence-last store to an address wrote, or else the initial value there at the
   * type's width.
   */
  record OfMemory(String name, ValueType type, long address) implements Observable {}
}
