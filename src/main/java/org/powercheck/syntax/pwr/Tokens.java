package org.powercheck.syntax.pwr;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.pwr.Token.Kind;

/** The parsers' position in the text, and how deep they are nested there. */
final class Tokens {
  private final Listing source;
  private final Lexer lexer;
  private final List<Token> ahead = new ArrayList<>();
  private int end;
  private int depth;

  Tokens(Listing source) {
    this.source = source;
    this.lexer = new Lexer(source.text(), 0);
  }

  Token peek() throws SyntaxException {
    return peek(0);
  }

  /** Returns the token that follows {@code skipped} others, and consumes nothing. */
  Token peek(int skipped) throws SyntaxException {
    while (ahead.size() <= skipped) {
      ahead.add(checked(lexer.next()));
    }
    return ahead.get(skipped);
  }

  private Token checked(Token token) throws SyntaxException {
    return switch (token.kind()) {
      case OPEN_COMMENT -> throw error(token.at(), "this comment is never closed");
      case OPEN_STRING -> throw error(token.at(), "this string is not closed on its line");
      case STRAY -> throw error(token.at(), stray(token.text().codePointAt(0)));
      default -> token;
    };
  }

  private static String stray(int character) {
    if (character == '#') {
      return "unexpected '#': comments start with //, and a constant is 'const N = 3;'";
    }
    return character > ' ' && character <= '~'
        ? "unexpected character '" + (char) character + "'"
        : String.format("unexpected character U+%04X", character);
  }

  Token next() throws SyntaxException {
    Token token = peek();
    ahead.remove(0);
    end = token.at().end();
    return token;
  }

  /** Consumes the next token if it is the one given. */
  boolean accept(String text) throws SyntaxException {
    boolean present = peek().is(text);
    if (present) {
      next();
    }
    return present;
  }

  Token expect(String text) throws SyntaxException {
    if (!peek().is(text)) {
      // A missing terminator is blamed on the line that lacks it.
      Extent at = text.equals(";") ? Extent.point(end) : peek().at();
      throw error(at, "expected '" + text + "' but found " + peek().describe());
    }
    return next();
  }

  /** Consumes a word, of which {@code what} says what it is for. */
  Token word(String what) throws SyntaxException {
    if (peek().kind() != Kind.WORD) {
      throw unexpected(what);
    }
    return next();
  }

  /** Returns the offset of the next token. */
  int start() throws SyntaxException {
    return peek().at().start();
  }

  /** Returns the offset after the last token consumed. */
  int end() {
    return end;
  }

  /** Returns the stretch from an offset to the end of the last token consumed. */
  Extent since(int start) {
    return new Extent(start, end);
  }

  /** Goes one level deeper, and returns the level for {@link #ascend} to come back to. */
  int descend() throws SyntaxException {
    if (depth == Limits.NESTING) {
      throw error(peek().at(), "nested more than " + Limits.NESTING + " levels deep");
    }
    return depth++;
  }

  void ascend(int level) {
    depth = level;
  }

  SyntaxException unexpected(String what) throws SyntaxException {
    return error(peek().at(), "expected " + what + " but found " + peek().describe());
  }

  SyntaxException error(Extent at, String cause) {
    return source.error(at, cause);
  }
}
