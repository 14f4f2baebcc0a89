package org.powercheck.cli.io;

import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.powercheck.check.Progress;

/** The stage, states and time of a single long run, below the output on a terminal. */
public final class StageLine implements AutoCloseable {
  /** A run that ends sooner shows no line. */
  private static final long DELAY_MILLIS = 1000;

  private static final long REFRESH_MILLIS = 250;

  private final Terminal terminal;
  private final Duration timeout;
  private final long start = System.nanoTime();
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private volatile Supplier<String> stage = () -> "reading";

  /** Starts the clock of a run that may take so long. */
  @SuppressWarnings("FutureReturnValueIgnored") // Closing the timer ends the task.
  public StageLine(Terminal terminal, Duration timeout) {
    this.terminal = terminal;
    this.timeout = timeout;
    timer.scheduleWithFixedDelay(this::show, DELAY_MILLIS, REFRESH_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Notes that the program has been read. */
  public void searching() {
    stage = () -> "searching";
  }

  /** Notes how far the search has got; quick, and safe from several threads. */
  public void update(Progress progress) {
    stage = () -> describe(progress);
  }

  private static String describe(Progress progress) {
    return progress.property().label()
        + ": "
        + progress.engine()
        + (progress.bound() > 0 ? ", bound " + progress.bound() : "")
        + (progress.states() > 0
            ? String.format(Locale.ROOT, ", %,d states", progress.states())
            : "");
  }

  private synchronized void show() {
    if (!timer.isShutdown()) {
      long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
      terminal.showStatus(stage.get() + ", " + seconds + " s of " + timeout.toSeconds());
    }
  }

  @Override
  public synchronized void close() {
    timer.shutdown();
    terminal.showStatus("");
  }
}
