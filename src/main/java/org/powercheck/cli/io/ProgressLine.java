package org.powercheck.cli.io;

import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar below the results, shown only on a terminal and for several programs. */
public final class ProgressLine implements AutoCloseable {
  private static final int WIDTH = 72;
  private static final int REFRESH_MILLIS = 200;

  private final @Nullable ProgressBar bar;

  public ProgressLine(Terminal terminal, long total) {
    bar = terminal.abilities().statusLine() && total > 1 ? StatusLine.bar(terminal, total) : null;
  }

  /** Counts one program as done; safe from several threads. */
  public void step() {
    if (bar != null) {
      bar.step();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }

  private static final class StatusLine implements ProgressBarConsumer {
    private final Terminal terminal;
    private boolean closed;

    private StatusLine(Terminal terminal) {
      this.terminal = terminal;
    }

    static ProgressBar bar(Terminal terminal, long total) {
      return new ProgressBarBuilder()
          .setInitialMax(total)
          .setStyle(ProgressBarStyle.ASCII)
          .setUpdateIntervalMillis(REFRESH_MILLIS)
          .continuousUpdate()
          .setConsumer(new StatusLine(terminal))
          .build();
    }

    @Override
    public int getMaxRenderedLength() {
      return WIDTH;
    }

    @Override
    public synchronized void accept(String rendered) {
      if (!closed) {
        terminal.showStatus(rendered);
      }
    }

    @Override
    public synchronized void close() {
      closed = true;
      terminal.showStatus("");
    }
  }
}
