package org.powercheck.syntax.pwr.parse;

import java.util.Optional;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.pwr.lex.TokenKind;
import org.powercheck.syntax.pwr.lex.TokenStream;
import org.powercheck.syntax.pwr.tree.Symbol;
import org.powercheck.syntax.pwr.value.Range;
import org.powercheck.syntax.pwr.value.Type;
import org.powercheck.syntax.text.Token;

/** Parses types, and the counters of thread templates and unrolled loops. */
final class TypeParser {
  private final TokenStream tokens;
  private final Scope scope;
  private final ExpressionParser expressions;

  TypeParser(TokenStream tokens, Scope scope, ExpressionParser expressions) {
    this.tokens = tokens;
    this.scope = scope;
    this.expressions = expressions;
  }

  /** Whether a type comes next. */
  boolean atType() throws SyntaxException {
    return named(tokens.peek()).isPresent();
  }

  private Optional<Type> named(Token word) {
    return scope.find(word.text()).orElse(null) instanceof Symbol.Alias alias
        ? Optional.of(alias.type())
        : Type.named(word.text());
  }

  Type type() throws SyntaxException {
    Token word = tokens.word("a type");
    Optional<Type> type = named(word);
    if (type.isEmpty()) {
      boolean named =
          TokenKind.of(tokens.peek()) == TokenKind.WORD && !Scope.isKeyword(word.text());
      throw named || MissingFromC.explain(word).isPresent()
          ? scope.unknown(word, "type")
          : tokens.error(word.at(), "expected a type but found " + word.quoted());
    }
    if (!word.is("int") || !tokens.accept("[")) {
      return type.get();
    }
    Range range = expressions.inhabitedRange();
    tokens.expect("]");
    return new Type(range, false);
  }

  /** Parses the type after {@code const}, where it may be left out. */
  Type typeOfConstant() throws SyntaxException {
    return tokens.peek(1).is("=") ? Type.INT : type();
  }

  /** Parses {@code NAME in LOW..HIGH}, and declares the name. */
  Symbol.Counter counter() throws SyntaxException {
    Token name = tokens.word("a name, as in 'i in 0..N-1',");
    tokens.expect("in");
    Range range = expressions.range();
    return new Symbol.Counter(scope.declareLocal(name, Type.INT, true), range);
  }
}
