package org.powercheck.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.powercheck.report.explain.Labels;

/**
 * The three standard streams, in UTF-8. Each call writes whole lines and flushes them, so that an
 * interrupted run keeps what it has printed. Safe from several threads.
 */
public final class Terminal {
  /**
   * What the streams can show.
   *
   * @param outColumns the width to which text on standard output is wrapped; 0 for none
   * @param errColumns the same for standard error
   */
  public record Abilities(boolean colour, boolean statusLine, int outColumns, int errColumns) {
    public static final Abilities NONE = new Abilities(false, false, 0, 0);

    /**
     * Decides by which streams are terminals, and by {@code NO_COLOR}, {@code TERM} and {@code
     * COLUMNS}.
     */
    public static Abilities of(
        boolean outIsTerminal, boolean errIsTerminal, Map<String, String> env) {
      boolean dumb = env.getOrDefault("TERM", "dumb").equals("dumb");
      int columns = outIsTerminal || errIsTerminal ? columnsIn(env) : 0;
      return new Abilities(
          outIsTerminal && !dumb && env.getOrDefault("NO_COLOR", "").isEmpty(),
          errIsTerminal && !dumb,
          outIsTerminal ? columns : 0,
          errIsTerminal ? columns : 0);
    }

    private static int columnsIn(Map<String, String> env) {
      try {
        return Math.max(0, Integer.parseInt(env.getOrDefault("COLUMNS", "0")));
      } catch (NumberFormatException unknown) {
        return 0;
      }
    }
  }

  /** Standard output takes no more. */
  public static final class OutputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private OutputException(IOException cause) {
      super(cause.getMessage(), cause);
    }

    /** Whether the reader went away, as {@code head} does once it has enough. */
    public boolean isClosedPipe() {
      return String.valueOf(getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
    }
  }

  private static final String ERASE_LINE = "\r\033[K";
  private static final String NO_WRAP = "\033[?7l";
  private static final String WRAP = "\033[?7h";
  private static final long STOP_WAIT_MILLIS = 200;

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final Abilities abilities;
  private final Set<String> noticed = ConcurrentHashMap.newKeySet();
  private final ReentrantLock lock = new ReentrantLock();
  private String status = "";

  public Terminal(InputStream in, OutputStream out, OutputStream err, Abilities abilities) {
    this.in = in;
    this.out = out;
    this.err = new PrintStream(err, true, UTF_8);
    this.abilities = abilities;
  }

  public InputStream in() {
    return in;
  }

  public Abilities abilities() {
    return abilities;
  }

  /** Writes bytes to standard output as they are. */
  public void write(byte[] bytes) {
    aboveStatus(
        () -> {
          try {
            out.write(bytes);
            out.flush();
          } catch (IOException e) {
            throw new OutputException(e);
          }
        });
  }

  /** Writes text to standard output as it is; the caller has made it safe and ended its lines. */
  public void print(String text) {
    write(text.getBytes(UTF_8));
  }

  /** Writes lines to standard output, each made safe to show. */
  public void printLines(List<String> lines) {
    print(safely(lines));
  }

  /** Writes text to standard output, wrapped on a terminal; the caller has made it safe. */
  public void printProse(String text) {
    print(wrapped(text, abilities.outColumns()));
  }

  /** Writes a line to standard error, made safe to show, and wrapped on a terminal. */
  public void tell(String line) {
    tell(List.of(line));
  }

  /** Writes lines to standard error, each made safe to show, and wrapped on a terminal. */
  public void tell(List<String> lines) {
    tell(lines, List.of());
  }

  /** Shows a failure on standard error. Its excerpt is not wrapped, so the caret stays in place. */
  public void tell(Failure failure) {
    tell(List.of(failure.message()), failure.excerpt());
  }

  /** Writes prose to standard error, and then lines that must not be wrapped. */
  public void tell(List<String> prose, List<String> verbatim) {
    aboveStatus(() -> err.print(wrapped(safely(prose), abilities.errColumns()) + safely(verbatim)));
  }

  private static String wrapped(String text, int columns) {
    if (columns == 0) {
      return text;
    }
    StringBuilder wrapped = new StringBuilder();
    for (String line : text.lines().toList()) {
      WordWrap.lines(line, columns).forEach(piece -> wrapped.append(piece).append('\n'));
    }
    return wrapped.toString();
  }

  /** Tells the user something once, however often it comes up. */
  public void notice(String text) {
    if (noticed.add(text)) {
      tell("powercheck: " + text);
    }
  }

  /** Returns lines as text that is safe to show. */
  public static String safely(List<String> lines) {
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      text.append(Labels.printable(line)).append('\n');
    }
    return text.toString();
  }

  /** Returns a word for standard output, in the colour of an exit code where colour is wanted. */
  public String paint(String word, ExitCode code) {
    if (!abilities.colour()) {
      return word;
    }
    String colour =
        switch (code) {
          case OK -> "32";
          case VIOLATION, BAD_INPUT -> "31";
          case UNDECIDED -> "33";
          case FAULT -> "35";
        };
    return "\033[1;" + colour + "m" + word + "\033[0m";
  }

  /** Keeps a line below all other output until the next call; the empty line removes it. */
  public void showStatus(String line) {
    aboveStatus(() -> status = line);
  }

  /** For a process that is ending: lets a write in progress finish, and allows no further one. */
  public void stop() {
    try {
      if (lock.tryLock(STOP_WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
        eraseStatus();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void aboveStatus(Runnable writing) {
    lock.lock();
    try {
      eraseStatus();
      writing.run();
      if (!status.isEmpty()) {
        err.print(NO_WRAP + status + WRAP);
      }
    } finally {
      lock.unlock();
    }
  }

  private void eraseStatus() {
    if (!status.isEmpty()) {
      err.print(ERASE_LINE);
    }
  }
}
