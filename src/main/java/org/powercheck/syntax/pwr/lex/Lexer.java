package org.powercheck.syntax.pwr.lex;

import java.util.List;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/**
 * Cuts text into tokens. It never fails: what is no token has a {@link TokenKind} that is an error.
 */
public final class Lexer {
  private static final List<String> LONG_SYMBOLS =
      List.of(
          "<<=", ">>=", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "++", "--", "+=", "-=",
          "*=", "/=", "%=", "&=", "|=", "^=", "..");

  private final String text;
  private int position;

  public Lexer(String text, int position) {
    this.text = text;
    this.position = position;
  }

  static boolean isLineBreak(char c) {
    return c == '\n' || c == '\r';
  }

  /** Whether the character is white space within a line, as any editor or web page writes it. */
  public static boolean isBlank(char c) {
    return !isLineBreak(c) && Source.isSpace(c);
  }

  public static boolean isWordPart(char c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }

  /** Returns the next token; at the end of the text, always an empty one. */
  public Token next() {
    while (skipToLineEnd() && position < text.length()) {
      position++;
    }
    int start = position;
    scan();
    return new Token(text.substring(start, position), start);
  }

  /** Returns where the line ends if only blanks and comments are left on it, and otherwise -1. */
  public int lineEnd() {
    return skipToLineEnd() ? position : -1;
  }

  private boolean skipToLineEnd() {
    while (!atLineEnd()) {
      if (isBlank(text.charAt(position))) {
        position++;
      } else if (text.startsWith("//", position)) {
        while (!atLineEnd()) {
          position++;
        }
      } else {
        int close = text.startsWith("/*", position) ? text.indexOf("*/", position + 2) : -1;
        if (close < 0) {
          return false;
        }
        position = close + 2;
      }
    }
    return true;
  }

  private boolean atLineEnd() {
    return position == text.length() || isLineBreak(text.charAt(position));
  }

  private void scan() {
    if (position == text.length()) {
      return;
    }
    char first = text.charAt(position);
    if (isWordPart(first)) {
      while (position < text.length() && isWordPart(text.charAt(position))) {
        position++;
      }
    } else if (first == '"') {
      int end = StringLiteral.end(text, position);
      while (end < 0 ? !atLineEnd() : position < end) {
        position++;
      }
    } else if (text.startsWith("/*", position)) {
      position = text.length();
    } else {
      position += symbolLength();
    }
  }

  private int symbolLength() {
    for (String symbol : LONG_SYMBOLS) {
      if (text.startsWith(symbol, position)) {
        return symbol.length();
      }
    }
    return Character.charCount(text.codePointAt(position));
  }
}
