package org.powercheck.syntax.pwr.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.powercheck.program.Barrier;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.pwr.lex.TokenStream;
import org.powercheck.syntax.pwr.tree.Expression;
import org.powercheck.syntax.pwr.tree.Expression.Access;
import org.powercheck.syntax.pwr.tree.Order;
import org.powercheck.syntax.pwr.tree.Statement;
import org.powercheck.syntax.pwr.tree.Symbol;
import org.powercheck.syntax.text.Token;

/** Parses barriers, and accesses that are written as calls. */
final class Builtins {
  private final TokenStream tokens;
  private final Scope scope;
  private final ExpressionParser expressions;

  Builtins(TokenStream tokens, Scope scope, ExpressionParser expressions) {
    this.tokens = tokens;
    this.scope = scope;
    this.expressions = expressions;
  }

  /** Parses a barrier, if one comes next. */
  Optional<Statement.Fence> fence() throws SyntaxException {
    int start = tokens.start();
    for (Barrier barrier : Barrier.values()) {
      if (tokens.accept(barrier.mnemonic())) {
        return Optional.of(new Statement.Fence(tokens.since(start), barrier));
      }
    }
    if (!tokens.accept("fence")) {
      return Optional.empty();
    }
    tokens.expect("(");
    Order order = order("fence", candidate -> candidate.asFence().isPresent());
    tokens.expect(")");
    return Optional.of(new Statement.Fence(tokens.since(start), order.asFence().orElseThrow()));
  }

  /** Parses an access such as {@code cas(x, 0, 1, acquire)}, if one comes next. */
  Optional<Expression> access() throws SyntaxException {
    int start = tokens.start();
    for (Access.Kind kind : Access.Kind.values()) {
      if (tokens.accept(kind.word())) {
        return Optional.of(access(start, kind));
      }
    }
    return Optional.empty();
  }

  private Access access(int start, Access.Kind kind) throws SyntaxException {
    tokens.expect("(");
    Token name = tokens.word("a shared variable");
    if (!(scope.resolve(name) instanceof Symbol.Shared shared)) {
      throw tokens.error(
          name.at(), kind.word() + " needs a shared variable, and " + name.quoted() + " is none");
    }
    Expression.Cell cell = expressions.cell(name, shared);
    List<Expression> arguments = new ArrayList<>();
    while (arguments.size() < kind.arguments()) {
      tokens.expect(",");
      arguments.add(expressions.value());
    }
    Order order = tokens.accept(",") ? order(kind.word(), kind::allows) : Order.RELAXED;
    tokens.expect(")");
    return new Access(tokens.since(start), kind, cell, arguments, order);
  }

  private Order order(String operation, Predicate<Order> allows) throws SyntaxException {
    List<Order> allowed = Arrays.stream(Order.values()).filter(allows).toList();
    for (Order order : allowed) {
      if (tokens.accept(order.word())) {
        return order;
      }
    }
    List<String> words = allowed.stream().map(Order::word).toList();
    throw tokens.unexpected("an order for " + operation + " (" + String.join(", ", words) + ")");
  }
}
