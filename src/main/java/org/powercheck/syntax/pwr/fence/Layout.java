package org.powercheck.syntax.pwr.fence;

import org.powercheck.syntax.pwr.lex.Lexer;
import org.powercheck.syntax.pwr.lex.TokenKind;
import org.powercheck.syntax.text.Extent;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** How a text is laid out, so that what is added to it can look the same. */
final class Layout {
  private final Source source;
  private final String text;
  private final String indentStep;

  Layout(Source source) {
    this.source = source;
    this.text = source.text();
    this.indentStep = firstIndent();
  }

  private String firstIndent() {
    Lexer lexer = new Lexer(text, 0);
    for (Token token = lexer.next(); TokenKind.of(token) != TokenKind.END; token = lexer.next()) {
      int start = token.at().start();
      if (startsLine(start) && source.column(start) > 1) {
        return indent(start);
      }
    }
    return "  ";
  }

  /** Returns one level of indentation. */
  String indentStep() {
    return indentStep;
  }

  /** Returns a line break, and the indentation of the line that has the offset. */
  String lineLike(int offset) {
    return source.lineSeparator(offset) + indent(offset);
  }

  private String indent(int offset) {
    int start = source.lineStart(offset);
    return text.substring(start, blanksAfter(start));
  }

  /** Whether only blanks precede the offset on its line. */
  boolean startsLine(int offset) {
    return blanksBefore(offset) == source.lineStart(offset);
  }

  boolean spansLines(Extent extent) {
    return source.line(extent.start()) != source.line(extent.end());
  }

  /** Returns where the line ends if only blanks and comments follow the offset, else -1. */
  int lineEnd(int offset) {
    return new Lexer(text, offset).lineEnd();
  }

  /** Returns the end of the blanks that start at the offset. */
  int blanksAfter(int offset) {
    int end = offset;
    while (end < text.length() && Lexer.isBlank(text.charAt(end))) {
      end++;
    }
    return end;
  }

  /** Returns the start of the blanks that end at the offset. */
  int blanksBefore(int offset) {
    int start = offset;
    while (start > 0 && Lexer.isBlank(text.charAt(start - 1))) {
      start--;
    }
    return start;
  }

  /** Returns what to delete with a statement: its blanks, and its line if it has one to itself. */
  Extent withSurroundings(Extent statement) {
    int start = blanksBefore(statement.start());
    int end = blanksAfter(statement.end());
    if (lineEnd(end) != end) {
      return new Extent(statement.start(), end);
    }
    if (startsLine(start) && end < text.length()) {
      return new Extent(start, end + (text.startsWith("\r\n", end) ? 2 : 1));
    }
    return new Extent(start, end);
  }
}
