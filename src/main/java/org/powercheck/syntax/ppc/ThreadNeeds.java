package org.powercheck.syntax.ppc;

import java.util.BitSet;

/**
 * What some instructions need the others of their thread to do. Most threads need nothing, and
 * their translation is shorter for it. A reader passes one such object to two translations of the
 * same code: the first fills it in, and the second, unless it {@link #isEmpty}, is the right one.
 */
public final class ThreadNeeds {
  /** Some instruction reads the carry, so it must be set. */
  boolean carry;

  /** There is a trap that never fires, so {@code isync} must wait for its operands. */
  boolean idleTrap;

  /** The fields of the condition register in which some instruction sets a single bit. */
  final BitSet splitFields = new BitSet();

  /** Starts with no needs. */
  public ThreadNeeds() {}

  /** Whether no instruction so far needs anything, so that the first translation is right. */
  public boolean isEmpty() {
    return !carry && !idleTrap && splitFields.isEmpty();
  }

  ThreadNeeds copy() {
    ThreadNeeds copy = new ThreadNeeds();
    copy.carry = carry;
    copy.idleTrap = idleTrap;
    copy.splitFields.or(splitFields);
    return copy;
  }
}
