package org.powercheck.syntax;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.SourceSpan;

/** Text that is not a program. {@link #getMessage()} is the cause alone. */
public final class SyntaxException extends Exception {
  private static final long serialVersionUID = 1;

  private final int line;
  private final int column;
  private final String lineText;
  private final @Nullable String file;

  /**
   * Blames a place, counted from 1, in the line whose text is given. With line 0 no place is to
   * blame, and the text is what a compiler said, if anything.
   */
  public SyntaxException(int line, int column, String lineText, String cause) {
    this(null, line, column, lineText, cause);
  }

  private SyntaxException(
      @Nullable String file, int line, int column, String lineText, String cause) {
    super(cause);
    this.file = file;
    this.line = line;
    this.column = column;
    this.lineText = lineText;
  }

  /** Blames a place in a whole source text. */
  public static SyntaxException at(String source, int line, int column, String cause) {
    String lineText = line < 1 ? "" : source.lines().skip(line - 1).findFirst().orElse("");
    return new SyntaxException(line, column, lineText, cause);
  }

  /** Blames a span of a source text, or of the C file that the text was compiled from. */
  public static SyntaxException at(String source, SourceSpan span, String cause) {
    if (span.origin().isEmpty()) {
      return at(source, span.line(), span.column(), cause);
    }
    String lineText = " ".repeat(span.column() - 1) + span.text();
    return new SyntaxException(
        span.origin().get().file(), span.line(), span.column(), lineText, cause);
  }

  /**
   * Returns the C file or header that has the line, if the line is not in the text that was read.
   */
  public Optional<String> file() {
    return Optional.ofNullable(file);
  }

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }

  public String lineText() {
    return lineText;
  }
}
