package org.powercheck.syntax.pwr.lex;

/** Strings in double quotes, with C's escapes. */
final class StringLiteral {
  private StringLiteral() {}

  /** Returns the offset after the string that opens at {@code start}; -1 if its line ends first. */
  static int end(String text, int start) {
    for (int i = start + 1; i < text.length() && !Lexer.isLineBreak(text.charAt(i)); i++) {
      if (text.charAt(i) == '"') {
        return i + 1;
      }
    }
    return -1;
  }
}
