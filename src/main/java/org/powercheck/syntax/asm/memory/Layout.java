package org.powercheck.syntax.asm.memory;

/**
 * Where things are put. Memory is divided into <em>regions</em> of 256 MiB: one for the globals,
 * one for the code, and one for each stack frame, heap block and thread. So an address tells which
 * object it was derived from, even if it lies a little outside.
 */
public final class Layout {
  /** The size of a region. */
  public static final long REGION = 1L << 28;

  /** Where the contents of a region start. Its very first byte says whether it has been freed. */
  public static final long MARGIN = 1L << 16;

  /** The most bytes that the globals, a thread's variables or a heap block may have. */
  public static final long LARGEST_OBJECT = REGION / 4;

  /** Addresses below this come from a null pointer. */
  public static final long NULL_PAGE = 1L << 16;

  /** The first global. */
  public static final long DATA = REGION + MARGIN;

  /** The first instruction. */
  public static final long CODE = 7 * REGION + MARGIN;

  /** From the start of a thread's control block to the address in r13. */
  public static final long THREAD_POINTER = 0x8000;

  /** From the start of a thread's control block to its first thread-local variable. */
  public static final long THREAD_LOCALS = 0x1000;

  /** A control block that no thread has, whose thread-local variables every thread copies. */
  public static final long THREAD_TEMPLATE = 3 * REGION + MARGIN;

  /** The first region of a frame, block or thread; far from the numbers that programs use. */
  static final long FIRST_DYNAMIC = 0x5500L << 32;

  private Layout() {}

  /** Returns the first address of an address's region. */
  public static long regionOf(long address) {
    return address & -REGION;
  }
}
