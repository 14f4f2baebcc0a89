package org.powercheck.syntax.pwr.lex;

import org.powercheck.syntax.text.Token;

/** The classes of token. The last three before {@code END} are errors. */
public enum TokenKind {
  WORD,
  NUMBER,
  STRING,
  SYMBOL,
  OPEN_COMMENT,
  OPEN_STRING,
  STRAY,
  END;

  private static final String SYMBOL_STARTS = "(){}[];,?:=<>+-*/%&|^!~";

  /** Returns the class of a token that the {@link Lexer} made. */
  public static TokenKind of(Token token) {
    String text = token.text();
    if (text.isEmpty()) {
      return END;
    }
    char first = text.charAt(0);
    if (Lexer.isWordPart(first)) {
      return Character.isDigit(first) ? NUMBER : WORD;
    }
    if (first == '"') {
      return StringLiteral.end(text, 0) < 0 ? OPEN_STRING : STRING;
    }
    if (text.startsWith("/*")) {
      return OPEN_COMMENT;
    }
    return SYMBOL_STARTS.indexOf(first) >= 0 || token.is("..") ? SYMBOL : STRAY;
  }
}
