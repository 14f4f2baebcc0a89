package org.powercheck.syntax.pwr;

/** How large a program may be. Past a limit it is refused before it can exhaust stack or heap. */
final class Limits {
  /** Levels of statements, parentheses and operators within one thread or procedure. */
  static final int NESTING = 200;

  /** The same levels once procedures are inlined. */
  static final int INLINED_NESTING = 500;

  /** Statements, operations and instructions of all threads, inlined and unrolled. */
  static final int EXPANSION = 1_000_000;

  /** Elements of one array, and values of one {@code choose}. */
  static final int ELEMENTS = 4096;

  /** Shared variables and array elements together. */
  static final int CELLS = 65_536;

  /** Locals and temporaries of one thread, as in the other formats. */
  static final int REGISTERS = org.powercheck.syntax.text.Limits.REGISTERS;

  private Limits() {}
}
