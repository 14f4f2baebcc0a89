package org.powercheck.engine;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** The time that a piece of work may take, and a way to call it off from another thread. */
public final class Budget {
  /** Longer limits are cut to this, so that a deadline fits in nanoseconds. */
  private static final Duration LONGEST = Duration.ofDays(365L * 50);

  private final long deadline;
  private final BooleanSupplier cancelled;

  private Budget(long nanos, BooleanSupplier cancelled) {
    this.deadline = System.nanoTime() + nanos;
    this.cancelled = cancelled;
  }

  /** Starts a budget that is spent after {@code limit}, or once {@code cancelled} is true. */
  public static Budget of(Duration limit, BooleanSupplier cancelled) {
    return new Budget((limit.compareTo(LONGEST) > 0 ? LONGEST : limit).toNanos(), cancelled);
  }

  /** Starts a budget that is spent after {@code limit}. */
  public static Budget of(Duration limit) {
    return of(limit, () -> false);
  }

  /** Returns a budget that is never spent. */
  public static Budget unlimited() {
    return of(LONGEST);
  }

  /** Starts a budget that is spent after {@code limit}, or with this one if that is sooner. */
  public Budget atMost(Duration limit) {
    Duration left = remaining();
    return of(limit.compareTo(left) < 0 ? limit : left, cancelled);
  }

  /** Returns the time left, which is never negative. */
  public Duration remaining() {
    return Duration.ofNanos(Math.max(0, deadline - System.nanoTime()));
  }

  /** Whether the work must stop now. */
  public boolean isSpent() {
    return deadline - System.nanoTime() <= 0 || cancelled.getAsBoolean();
  }

  /** Returns why a spent budget is spent. */
  public Limit reason() {
    return cancelled.getAsBoolean() ? Limit.CANCELLED : Limit.TIME;
  }
}
