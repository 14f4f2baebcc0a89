package org.powercheck.solver;

import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Budget;

/**
 * Interrupts one solver when its budget is spent. It keeps interrupting, because a solver can miss
 * a request that comes just before it starts to search.
 */
final class Watchdog implements AutoCloseable {
  private static final long POLL_MILLIS = 20;

  private final Runnable interrupt;
  private @Nullable Budget watched;
  private boolean fired;
  private boolean idle;
  private boolean closed;

  Watchdog(Runnable interrupt) {
    this.interrupt = interrupt;
    Thread thread = new Thread(this::run, "powercheck-solver-watchdog");
    thread.setDaemon(true);
    thread.start();
  }

  synchronized void watch(Budget budget) {
    watched = budget;
    fired = false;
    if (idle) {
      notifyAll();
    }
  }

  /** Stops watching, and returns whether the solver was interrupted. */
  synchronized boolean release() {
    watched = null;
    return fired;
  }

  private synchronized void run() {
    while (!closed) {
      try {
        poll();
      } catch (RuntimeException | Error failure) {
        // Z3 answers an interrupt with the error of whatever call it has just cut short. A caller's
        // cancel supplier may throw, and a search may fill the heap. The next poll tries again.
      }
      idle = watched == null;
      try {
        // With the flag set, wait would throw without giving up the lock.
        Thread.interrupted();
        wait(idle ? 0 : POLL_MILLIS);
      } catch (InterruptedException notOurs) {
        // Only closing ends this thread, since the solver may still be in use.
      }
    }
  }

  private void poll() {
    if (watched != null && watched.isSpent()) {
      fired = true;
      interrupt.run();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
  }
}
