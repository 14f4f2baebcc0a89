package org.powercheck.syntax.pwr.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.powercheck.program.Barrier;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.ppc.Barriers;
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
    Optional<Barrier> barrier = Barriers.named(tokens.peek().text());
    if (barrier.isPresent() && accept(tokens.peek().text())) {
      return Optional.of(new Statement.Fence(tokens.since(start), barrier.get()));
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
      if (accept(kind.word())) {
        return Optional.of(access(start, kind));
      }
    }
    return Optional.empty();
  }

  private Access access(int start, Access.Kind kind) throws SyntaxException {
    tokens.expect("(");
    Expression.Cell cell = cell(kind.word(), false);
    List<Expression> arguments = new ArrayList<>();
    while (arguments.size() < kind.arguments()) {
      tokens.expect(",");
      arguments.add(expressions.value());
    }
    Order order = tokens.accept(",") ? order(kind.word(), kind::allows) : Order.RELAXED;
    Order failure =
        kind == Access.Kind.CAS && tokens.accept(",")
            ? order("a failed cas", Access.Kind.LOAD::allows)
            : order;
    tokens.expect(")");
    return new Access(tokens.since(start), kind, cell, arguments, order, failure);
  }

  /** Consumes a built-in name, unless the program has given it a meaning of its own. */
  private boolean accept(String name) throws SyntaxException {
    return scope.find(name).isEmpty() && tokens.accept(name);
  }

  /**
   * Parses a cell or a whole array that is handed to {@code user}, with or without C's ampersand.
   */
  Expression.Cell cell(String user, boolean wholeArray) throws SyntaxException {
    String wanted = wholeArray ? "a shared array" : "a shared variable";
    tokens.accept("&");
    Token name = tokens.word(wanted);
    if (!(scope.resolve(name) instanceof Symbol.InMemory shared)
        || (wholeArray && !shared.array())) {
      throw tokens.error(
          name.at(), user + " needs " + wanted + ", and " + name.quoted() + " is none");
    }
    return wholeArray
        ? new Expression.Cell(name.at(), shared, Optional.empty())
        : expressions.cell(name, shared);
  }

  private Order order(String operation, Predicate<Order> allows) throws SyntaxException {
    List<Order> allowed = Arrays.stream(Order.values()).filter(allows).toList();
    Optional<Order> order = Order.named(tokens.peek().text()).filter(allows);
    if (order.isPresent()) {
      tokens.next();
      return order.get();
    }
    List<String> words = allowed.stream().map(Order::word).toList();
    throw tokens.unexpected("an order for " + operation + " (" + String.join(", ", words) + ")");
  }
}
