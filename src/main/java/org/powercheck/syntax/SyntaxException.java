package org.powercheck.syntax;

/** Text that is not a program. {@link #getMessage()} is the cause alone. */
public final class SyntaxException extends Exception {
  private static final long serialVersionUID = 1;

  private final int line;
  private final int column;
  private final String lineText;

  /** Blames a place, counted from 1, in the line whose text is given. */
  public SyntaxException(int line, int column, String lineText, String cause) {
    super(cause);
    this.line = line;
    this.column = column;
    this.lineText = lineText;
  }

  /** Blames a place in a whole source text. */
  public static SyntaxException at(String source, int line, int column, String cause) {
    String lineText = line < 1 ? "" : source.lines().skip(line - 1).findFirst().orElse("");
    return new SyntaxException(line, column, lineText, cause);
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
