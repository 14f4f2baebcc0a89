package org.powercheck.syntax.pwr.lex;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Extent;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** The parsers' position in the text, and how deep they are nested there. */
public final class TokenStream {
  /** Levels of statements, parentheses and operators within one thread or procedure. */
  private static final int MAX_NESTING = 200;

  private final Source source;
  private final Lexer lexer;
  private final List<Token> ahead = new ArrayList<>();
  private int end;
  private int depth;

  public TokenStream(Source source) {
    this.source = source;
    this.lexer = new Lexer(source.text(), 0);
  }

  public Token peek() throws SyntaxException {
    return peek(0);
  }

  /** Returns the token that follows {@code skipped} others, and consumes nothing. */
  public Token peek(int skipped) throws SyntaxException {
    while (ahead.size() <= skipped) {
      ahead.add(checked(lexer.next()));
    }
    return ahead.get(skipped);
  }

  private Token checked(Token token) throws SyntaxException {
    return switch (TokenKind.of(token)) {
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

  public Token next() throws SyntaxException {
    source.checkStop();
    Token token = peek();
    ahead.remove(0);
    end = token.at().end();
    return token;
  }

  /** Consumes the next token if it is the one given. */
  public boolean accept(String text) throws SyntaxException {
    boolean present = peek().is(text);
    if (present) {
      next();
    }
    return present;
  }

  public Token expect(String text) throws SyntaxException {
    if (!peek().is(text)) {
      // A missing terminator is blamed on the line that lacks it.
      Extent at = text.equals(";") ? Extent.point(end) : peek().at();
      throw error(at, "expected '" + text + "' but found " + describe(peek()));
    }
    return next();
  }

  /** Consumes a word, of which {@code what} says what it is for. */
  public Token word(String what) throws SyntaxException {
    if (TokenKind.of(peek()) != TokenKind.WORD) {
      throw unexpected(what);
    }
    return next();
  }

  /** Returns the offset of the next token. */
  public int start() throws SyntaxException {
    return peek().at().start();
  }

  /** Returns the offset after the last token consumed. */
  public int end() {
    return end;
  }

  /** Returns the stretch from an offset to the end of the last token consumed. */
  public Extent since(int start) {
    return new Extent(start, end);
  }

  /** Goes one level deeper, and returns the level for {@link #ascend} to come back to. */
  public int descend() throws SyntaxException {
    if (depth == MAX_NESTING) {
      throw error(peek().at(), "nested more than " + MAX_NESTING + " levels deep");
    }
    return depth++;
  }

  public void ascend(int level) {
    depth = level;
  }

  public SyntaxException unexpected(String what) throws SyntaxException {
    if (peek().is("*") || peek().is("&")) {
      return error(
          peek().at(),
          "expected "
              + what
              + " but found "
              + peek().quoted()
              + "; there are no pointers, but a parameter may be shared, as in 'shared int x'");
    }
    return error(peek().at(), "expected " + what + " but found " + describe(peek()));
  }

  private static String describe(Token token) {
    return token.text().isEmpty() ? "the end of the file" : token.quoted();
  }

  public SyntaxException error(Extent at, String cause) {
    return source.error(at, cause);
  }
}
