package org.powercheck.syntax.asm.link;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** Splits assembly into statements, which end at a line's end or a semicolon. */
final class StatementScanner {
  private final Source source;
  private int at;

  StatementScanner(Source source) {
    this.source = source;
  }

  static boolean isSymbolPart(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '.' || c == '$';
  }

  /** Returns the next statement, or null at the end of the text. */
  @Nullable Statement next() throws SyntaxException {
    source.checkStop();
    for (skipGap(); at < source.length() && atEnd(); skipGap()) {
      at = source.charAt(at) == '#' ? source.lineEnd(at) : at + 1;
    }
    if (at >= source.length()) {
      return null;
    }
    int start = at;
    while (isSymbolPart(source.charAt(at))) {
      at++;
    }
    if (at == start) {
      throw source.expected(at, "a label, a directive or an instruction");
    }
    if (source.charAt(start) == 'b' && "+-".indexOf(source.charAt(at)) >= 0) {
      at++; // a hint for the branch predictor
    }
    Token name = source.token(start, at);
    skipGap();
    if (source.charAt(at) == ':') {
      at++;
      return new Statement(name, true, List.of());
    }
    if (source.charAt(at) == '=') {
      at++;
      return new Statement(new Token(".set", start), false, List.of(name, operand()));
    }
    List<Token> operands = new ArrayList<>(3);
    for (boolean more = !atEnd(); more; at += more ? 1 : 0) {
      operands.add(operand());
      more = source.charAt(at) == ',';
    }
    return new Statement(name, false, operands);
  }

  private Token operand() throws SyntaxException {
    skipGap();
    int start = at;
    int end = at;
    for (; !atEnd() && source.charAt(at) != ','; skipGap()) {
      if (source.charAt(at++) == '"') {
        skipString();
      }
      end = at;
    }
    return source.token(start, end);
  }

  private void skipString() throws SyntaxException {
    int start = at - 1;
    while (source.charAt(at) != '"') {
      if (at >= source.length() || source.charAt(at) == '\n') {
        throw source.error(start, "this string has no closing quote");
      }
      at += source.charAt(at) == '\\' ? 2 : 1;
    }
    at++;
  }

  private boolean atEnd() {
    char c = source.charAt(at);
    return at >= source.length() || c == '\n' || c == '\r' || c == ';' || c == '#';
  }

  /** Skips spaces within the line, and comments in the style of C. */
  private void skipGap() throws SyntaxException {
    while (!atEnd()) {
      if (Source.isSpace(source.charAt(at))) {
        at++;
      } else if (source.text().startsWith("/*", at)) {
        int close = source.text().indexOf("*/", at + 2);
        if (close < 0) {
          throw source.error(at, "this comment has no end");
        }
        at = close + 2;
      } else {
        return;
      }
    }
  }
}
