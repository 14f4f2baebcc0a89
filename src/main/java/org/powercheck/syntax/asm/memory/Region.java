package org.powercheck.syntax.asm.memory;

/** A piece of memory that a run makes: a stack frame, a heap block, or a thread's own data. */
public sealed interface Region permits Frame, Region.Block, Region.ThreadData {
  /** Returns the bytes that a pointer into the region may reach. */
  AddressRange extent();

  /**
   * A block of the heap. No address is ever used twice.
   *
   * @param origin the operation that allocates it
   */
  record Block(AddressRange extent, boolean zeroed, Origin origin) implements Region {}

  /** A thread's control block and its own variables. */
  record ThreadData(AddressRange extent, int thread) implements Region {
    /** Where in the control block the library finds the thread's number. */
    static final int NUMBER = 0;

    /** Where it notes that the thread has ended. */
    public static final int ENDED = 8;
  }
}
