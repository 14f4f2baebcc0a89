package org.powercheck.explicit.sc;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** Hands on what a system works out about its moves, once each and in order. */
public final class Journal {
  /** Stands for the result of a move of which only the cell has been worked out. */
  public static final int NO_RESULT = -1;

  /** A move, with a result as in {@link ScSystem#step}. */
  public record Step(Move move, int result) {}

  private final Object lock;
  private final Deque<Step> unread = new ArrayDeque<>();
  private boolean isKept;
  private int readAtOnce;
  private volatile boolean hasNews;

  Journal(Object lock) {
    this.lock = lock;
  }

  /** Starts the journal. The system must not have made a move yet. */
  public void open() {
    isKept = true;
  }

  /** Is called under the system's lock, before other Java threads can see what was worked out. */
  void add(Move move, int result) {
    if (isKept) {
      unread.add(new Step(move, result));
      hasNews = true;
    }
  }

  /**
   * Gives a reader the new steps, and then those that it has caused, under the system's lock. If it
   * throws, the same step comes first the next time.
   */
  public void read(Consumer<Step> reader) {
    if (hasNews) {
      synchronized (lock) {
        for (; !unread.isEmpty(); unread.remove()) {
          readAtOnce++;
          reader.accept(unread.element());
        }
        readAtOnce = 0;
        hasNews = false;
      }
    }
  }

  /** Tells a reader how many steps it has been given since there were last none. */
  public int readAtOnce() {
    return readAtOnce;
  }
}
