package org.powercheck.syntax.asm.specialize;

/** Up to eight private bytes that are kept in one register. */
record Piece(long address, int size) {
  /** A byte outside memory, for a value that is used at once. */
  static final Piece SCRATCH = new Piece(Long.MIN_VALUE, 1);

  long end() {
    return address + size;
  }
}
