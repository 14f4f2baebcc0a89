package org.powercheck.syntax.asm.specialize;

/**
 * How a point of a thread is ordered with other threads. Each set has a bit for each thread.
 *
 * @param created the threads that this one may have created by then
 * @param joined the threads that have certainly ended and been joined
 * @param maybeJoined those that may have been
 */
record Phase(long created, long joined, long maybeJoined) {
  static final Phase FIRST = new Phase(0, 0, 0);

  static boolean has(long threads, int thread) {
    return (threads >>> thread & 1) != 0;
  }

  /** Returns what holds where paths meet. */
  Phase meet(Phase other) {
    return new Phase(
        created | other.created, joined & other.joined, maybeJoined | other.maybeJoined);
  }
}
