package org.powercheck.syntax.pwr;

import java.util.List;
import org.powercheck.syntax.pwr.Token.Kind;
import org.powercheck.syntax.text.Source;

/** Cuts text into tokens. It never fails: what is no token becomes one of an error kind. */
final class Lexer {
  private static final List<String> LONG_SYMBOLS =
      List.of(
          "<<=", ">>=", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "++", "--", "+=", "-=",
          "*=", "/=", "%=", "&=", "|=", "^=", "..");
  private static final String SHORT_SYMBOLS = "(){}[];,?:=<>+-*/%&|^!~";

  private final String text;
  private int position;

  Lexer(String text, int position) {
    this.text = text;
    this.position = position;
  }

  private static boolean isLineBreak(char c) {
    return c == '\n' || c == '\r';
  }

  /** Whether the character is white space within a line, as any editor or web page writes it. */
  static boolean isBlank(char c) {
    return !isLineBreak(c) && Source.isSpace(c);
  }

  static boolean isWordPart(char c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }

  /** Returns the next token; at the end of the text, always one of kind {@code END}. */
  Token next() {
    while (skipToLineEnd() && position < text.length()) {
      position++;
    }
    int start = position;
    Kind kind = scan();
    return new Token(kind, text.substring(start, position), new Extent(start, position));
  }

  /** Returns where the line ends if only blanks and comments are left on it, and otherwise -1. */
  int lineEnd() {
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

  private Kind scan() {
    if (position == text.length()) {
      return Kind.END;
    }
    char first = text.charAt(position);
    if (isWordPart(first)) {
      while (position < text.length() && isWordPart(text.charAt(position))) {
        position++;
      }
      return Character.isDigit(first) ? Kind.NUMBER : Kind.WORD;
    }
    if (first == '"') {
      return scanString();
    }
    if (text.startsWith("/*", position)) {
      position = text.length();
      return Kind.OPEN_COMMENT;
    }
    for (String symbol : LONG_SYMBOLS) {
      if (text.startsWith(symbol, position)) {
        position += symbol.length();
        return Kind.SYMBOL;
      }
    }
    position += Character.charCount(text.codePointAt(position));
    return SHORT_SYMBOLS.indexOf(first) >= 0 ? Kind.SYMBOL : Kind.STRAY;
  }

  private Kind scanString() {
    position++;
    while (!atLineEnd()) {
      if (text.charAt(position++) == '"') {
        return Kind.STRING;
      }
    }
    return Kind.OPEN_STRING;
  }
}
