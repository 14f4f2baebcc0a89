package org.powercheck.syntax.pwr;

/** A word, number, string or symbol of the text. */
record Token(Kind kind, String text, Extent at) {
  /** The classes of token. The last three before {@code END} are errors. */
  enum Kind {
    WORD,
    NUMBER,
    STRING,
    SYMBOL,
    OPEN_COMMENT,
    OPEN_STRING,
    STRAY,
    END
  }

  boolean is(String expected) {
    return text.equals(expected);
  }

  /** Returns the token as an error message names it. */
  String describe() {
    return kind == Kind.END
        ? "the end of the file"
        : new org.powercheck.syntax.text.Token(text, at.start()).quoted();
  }
}
