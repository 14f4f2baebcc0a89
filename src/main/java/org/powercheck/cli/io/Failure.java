package org.powercheck.cli.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Limit;
import org.powercheck.program.UnsupportedProgramException;
import org.powercheck.report.explain.Labels;
import org.powercheck.syntax.SyntaxException;

/**
 * Why a file has no result.
 *
 * @param code bad input, undecided when the memory ran out, or a fault in powercheck
 * @param message the place, as {@code file:line:column} where known, and the cause
 * @param excerpt the line at fault and a caret under the column; empty if no line is at fault
 */
public record Failure(ExitCode code, String message, List<String> excerpt) {
  /** How much of a very long line is shown on each side of the caret. */
  private static final int CONTEXT = 100;

  /** Explains what was thrown while a file was read, or while the program in it was worked on. */
  public static Failure of(String file, String source, Throwable thrown) {
    if (thrown instanceof SyntaxException syntax) {
      return at(file, syntax);
    }
    if (thrown instanceof UnsupportedProgramException refusal) {
      String cause = String.valueOf(refusal.getMessage());
      return at(file, SyntaxException.at(source, refusal.source(), cause));
    }
    if (thrown instanceof IOException io) {
      return new Failure(ExitCode.BAD_INPUT, file + ": " + causeOf(io), List.of());
    }
    if (thrown instanceof UsageException) {
      return new Failure(ExitCode.BAD_INPUT, file + ": " + thrown.getMessage(), List.of());
    }
    if (thrown instanceof OutOfMemoryError && isFullHeap(thrown.getMessage())) {
      return new Failure(
          ExitCode.UNDECIDED,
          file
              + ": memory limit reached: the Java heap is full; POWERCHECK_JAVA_OPTS=-Xmx<size> enlarges it",
          List.of());
    }
    StackTraceElement[] frames = thrown.getStackTrace();
    String where = frames.length == 0 ? "" : " (in " + frames[0] + ")";
    return new Failure(ExitCode.FAULT, file + ": internal error: " + thrown + where, List.of());
  }

  /** Returns the failure of a file whose time ran out before it was read to its end. */
  public static Failure ofSlowReading(String file) {
    String reason = file + ": the time limit was reached while the program was read";
    return new Failure(
        ExitCode.UNDECIDED, LimitAdvice.after(reason, List.of(Limit.TIME)), List.of());
  }

  /** Java also runs out of threads and of room for classes, which no larger heap cures. */
  private static boolean isFullHeap(@Nullable String message) {
    return message == null
        || message.startsWith("Java heap space")
        || message.startsWith("GC overhead")
        || message.startsWith("Requested array size");
  }

  /** Says what went wrong with a file, without its name. */
  public static String causeOf(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException) {
      return "a file of that name is in the way";
    }
    String cause = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
    return Objects.requireNonNullElse(cause, e.toString());
  }

  private static Failure at(String file, SyntaxException syntax) {
    if (syntax.line() < 1) {
      return new Failure(
          ExitCode.BAD_INPUT,
          file + ": " + syntax.getMessage(),
          syntax.lineText().lines().map(Labels::printable).toList());
    }
    String place =
        syntax
            .file()
            .filter(other -> !baseName(other).equals(baseName(file)))
            .map(other -> file + ": " + other)
            .orElse(file);
    return new Failure(
        ExitCode.BAD_INPUT,
        place + ":" + syntax.line() + ":" + syntax.column() + ": " + syntax.getMessage(),
        syntax.lineText().isBlank() ? List.of() : caretUnder(syntax.lineText(), syntax.column()));
  }

  private static String baseName(String file) {
    return file.substring(file.lastIndexOf('/') + 1);
  }

  private static List<String> caretUnder(String line, int column) {
    int at = Math.max(0, Math.min(column - 1, line.length()));
    int from = Math.max(0, at - CONTEXT);
    int to = Math.min(line.length(), at + CONTEXT);
    String before = Labels.printable((from > 0 ? "..." : "") + line.substring(from, at));
    String after = Labels.printable(line.substring(at, to) + (to < line.length() ? "..." : ""));
    return List.of(before + after, " ".repeat(before.codePointCount(0, before.length())) + "^");
  }

  /** Returns the word that stands in place of a verdict. */
  public String label() {
    return code == ExitCode.UNDECIDED ? "unknown" : "error";
  }
}
