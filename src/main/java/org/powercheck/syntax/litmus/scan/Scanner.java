package org.powercheck.syntax.litmus.scan;

import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.InputLimits;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** A position in a litmus test. Every method first skips spaces and comments. */
public final class Scanner {
  private final Source source;
  private int position;

  public Scanner(Source source) {
    this.source = source;
  }

  public Source source() {
    return source;
  }

  /** Returns the offset of the next character that counts. */
  public int offset() throws SyntaxException {
    source.checkStop();
    position = source.skipSpace(position);
    while (source.charAt(position) == '(' && source.charAt(position + 1) == '*') {
      position = source.skipSpace(endOfComment(position));
    }
    return position;
  }

  private int endOfComment(int start) throws SyntaxException {
    int depth = 0;
    for (int i = start; i < source.length(); i++) {
      if (source.text().startsWith("(*", i)) {
        InputLimits.check(source, i++, ++depth, InputLimits.NESTING, "nested comments");
      } else if (source.text().startsWith("*)", i)) {
        i++;
        if (--depth == 0) {
          return i + 1;
        }
      }
    }
    throw source.error(start, "this comment is never closed with '*)'; is the file cut off?");
  }

  public void moveTo(int offset) {
    position = offset;
  }

  public boolean atEnd() throws SyntaxException {
    return offset() >= source.length();
  }

  public char peek() throws SyntaxException {
    return source.charAt(offset());
  }

  public boolean sees(String symbol) throws SyntaxException {
    return source.text().startsWith(symbol, offset());
  }

  public boolean accept(String symbol) throws SyntaxException {
    boolean found = sees(symbol);
    position += found ? symbol.length() : 0;
    return found;
  }

  public void expect(String symbol) throws SyntaxException {
    if (!accept(symbol)) {
      throw expected("'" + symbol + "'");
    }
  }

  public boolean acceptKeyword(String keyword) throws SyntaxException {
    Token word = peekWord();
    position = word.isInAnyCase(keyword) ? word.end() : position;
    return word.isInAnyCase(keyword);
  }

  /** Returns the name or number that comes next, or an empty token, and stays before it. */
  public Token peekWord() throws SyntaxException {
    int start = offset();
    int end = source.charAt(start) == '%' || source.charAt(start) == '-' ? start + 1 : start;
    while (isWordPart(end)) {
      end++;
    }
    return source.token(start, end);
  }

  private boolean isWordPart(int offset) {
    char c = source.charAt(offset);
    return Character.isLetterOrDigit(c)
        || c == '_'
        || c == '.'
        || c == '$'
        || c == '-'
        || (c == '/' && source.charAt(offset + 1) != '\\');
  }

  /** Reads a name or number, which the error calls {@code what}. */
  public Token word(String what) throws SyntaxException {
    Token word = peekWord();
    if (word.text().isEmpty()) {
      throw expected(what);
    }
    position = word.end();
    return word;
  }

  /** Reads a string in double quotes, and returns it with them. */
  public Token string() throws SyntaxException {
    int start = offset();
    expect("\"");
    int close = source.text().indexOf('"', position);
    if (close < 0 || source.line(close) != source.line(start)) {
      throw source.error(start, "this string is not closed on its line");
    }
    position = close + 1;
    return source.token(start, position);
  }

  public SyntaxException expected(String what) throws SyntaxException {
    return source.expected(offset(), what);
  }
}
