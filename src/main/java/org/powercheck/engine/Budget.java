package org.powercheck.engine;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** The time that a piece of work may take, and a way to call it off from another thread. */
public final class Budget {
  /** Longer limits are cut to this, so that a deadline fits in nanoseconds. */
  private static final Duration LONGEST = Duration.ofDays(365L * 50);

  /** Stays true once the caller's supplier has been true, so that all who ask later agree. */
  private static final class Latch implements BooleanSupplier {
    private final BooleanSupplier source;
    private volatile boolean set;

    Latch(BooleanSupplier source) {
      this.source = source;
    }

    @Override
    public boolean getAsBoolean() {
      if (!set && source.getAsBoolean()) {
        set = true;
      }
      return set;
    }
  }

  private final LongSupplier clock;
  private final long deadline;
  private final BooleanSupplier cancelled;
  private final BooleanSupplier paused;

  private Budget(
      Duration limit, BooleanSupplier cancelled, BooleanSupplier paused, LongSupplier clock) {
    this.paused = paused;
    this.clock = clock;
    this.deadline = clock.getAsLong() + (limit.compareTo(LONGEST) > 0 ? LONGEST : limit).toNanos();
    this.cancelled = cancelled;
  }

  /** Starts a budget that reads the time, in nanoseconds, from a clock that a test can drive. */
  public static Budget of(Duration limit, BooleanSupplier cancelled, LongSupplier clock) {
    return new Budget(limit, new Latch(cancelled), () -> false, clock);
  }

  /** Starts a budget that is spent after {@code limit}, or once {@code cancelled} has been true. */
  public static Budget of(Duration limit, BooleanSupplier cancelled) {
    return of(limit, cancelled, System::nanoTime);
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
    return new Budget(limit.compareTo(left) < 0 ? limit : left, cancelled, paused, clock);
  }

  /** Returns this budget with its time over as soon as a condition has been true. */
  public Budget until(BooleanSupplier over) {
    return new Budget(
        remaining(),
        cancelled,
        new Latch(() -> paused.getAsBoolean() || over.getAsBoolean()),
        clock);
  }

  /** Returns the time left, which is never negative. */
  public Duration remaining() {
    return Duration.ofNanos(Math.max(0, deadline - clock.getAsLong()));
  }

  /** Whether the work must stop now. Once it is true it stays true. */
  public boolean isSpent() {
    return deadline - clock.getAsLong() <= 0 || cancelled.getAsBoolean() || paused.getAsBoolean();
  }

  /** Returns why a spent budget is spent. */
  public Limit reason() {
    return cancelled.getAsBoolean() ? Limit.CANCELLED : Limit.TIME;
  }
}
