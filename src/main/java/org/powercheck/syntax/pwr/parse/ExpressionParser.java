package org.powercheck.syntax.pwr.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.powercheck.program.UnaryOp;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.pwr.lex.TokenKind;
import org.powercheck.syntax.pwr.lex.TokenStream;
import org.powercheck.syntax.pwr.tree.Expression;
import org.powercheck.syntax.pwr.tree.Expression.Access;
import org.powercheck.syntax.pwr.tree.Expression.Literal;
import org.powercheck.syntax.pwr.tree.Statement;
import org.powercheck.syntax.pwr.tree.Symbol;
import org.powercheck.syntax.pwr.value.Operator;
import org.powercheck.syntax.pwr.value.Range;
import org.powercheck.syntax.pwr.value.Value;
import org.powercheck.syntax.text.Extent;
import org.powercheck.syntax.text.Token;

/** Parses expressions, resolves their names and folds operations on constants. */
final class ExpressionParser {
  private static final int OR_ELSE = 1;
  private static final int AND_THEN = 2;

  private final TokenStream tokens;
  private final Scope scope;
  private final Builtins builtins;

  ExpressionParser(TokenStream tokens, Scope scope) {
    this.tokens = tokens;
    this.scope = scope;
    this.builtins = new Builtins(tokens, scope, this);
  }

  /** Parses a barrier, if one comes next. */
  Optional<Statement.Fence> fence() throws SyntaxException {
    return builtins.fence();
  }

  /** Parses an expression that has a value. */
  Expression value() throws SyntaxException {
    return valued(expression());
  }

  /** Parses an expression over constants, of which {@code what} says what it is for. */
  long constant(String what) throws SyntaxException {
    Expression expression = value();
    if (expression instanceof Literal literal) {
      return literal.value();
    }
    throw tokens.error(expression.at(), what + " must be made of numbers and the file's constants");
  }

  /** Parses {@code LOW..HIGH}, which may be empty. */
  Range range() throws SyntaxException {
    int start = tokens.start();
    long low = constant("a bound");
    tokens.expect("..");
    Range range = new Range(low, constant("a bound"));
    if (!range.union(new Range(range.high(), low)).isSmall()) {
      throw tokens.error(tokens.since(start), "the bounds of " + range + " must fit 32 bits");
    }
    return range;
  }

  /** Parses {@code LOW..HIGH} with at least one value. */
  Range inhabitedRange() throws SyntaxException {
    int start = tokens.start();
    Range range = range();
    if (range.size() == 0) {
      throw tokens.error(tokens.since(start), "the range " + range + " is empty");
    }
    return range;
  }

  /** Parses an expression, which may be a store or a call that has no value. */
  Expression expression() throws SyntaxException {
    int level = tokens.descend();
    int start = tokens.start();
    Expression result = binary(OR_ELSE);
    if (tokens.accept("?")) {
      Expression ifTrue = value();
      tokens.expect(":");
      Expression ifFalse = value();
      result = conditional(tokens.since(start), valued(result), ifTrue, ifFalse);
    }
    tokens.ascend(level);
    return result;
  }

  private Expression binary(int weakest) throws SyntaxException {
    int level = tokens.descend();
    int start = tokens.start();
    Expression left = unary();
    while (precedence(tokens.peek()) >= weakest) {
      Token symbol = tokens.next();
      // Each operator of a chain makes the tree one level deeper.
      tokens.descend();
      Expression right = valued(binary(precedence(symbol) + 1));
      left = combine(tokens.since(start), symbol, valued(left), right);
    }
    tokens.ascend(level);
    return left;
  }

  private static int precedence(Token symbol) {
    return switch (symbol.text()) {
      case "||" -> OR_ELSE;
      case "&&" -> AND_THEN;
      default -> Operator.written(symbol.text()).map(Operator::precedence).orElse(0);
    };
  }

  private Expression combine(Extent at, Token symbol, Expression left, Expression right)
      throws SyntaxException {
    Optional<Operator> operator = Operator.written(symbol.text());
    if (operator.isEmpty()) {
      Expression rest =
          right instanceof Literal literal
              ? new Literal(right.at(), Value.of(literal.value()).truth().constant())
              : new Expression.Truth(right.at(), right);
      return symbol.is("&&")
          ? conditional(at, left, rest, new Literal(symbol.at(), 0))
          : conditional(at, left, new Literal(symbol.at(), 1), rest);
    }
    if ((symbol.is("/") || symbol.is("%")) && right instanceof Literal by && by.value() == 0) {
      throw tokens.error(symbol.at(), "division by zero");
    }
    return left instanceof Literal a && right instanceof Literal b
        ? new Literal(at, Value.of(a.value()).apply(operator.get(), Value.of(b.value())).constant())
        : new Expression.Binary(at, operator.get(), left, right);
  }

  private static Expression conditional(
      Extent at, Expression condition, Expression ifTrue, Expression ifFalse) {
    return condition instanceof Literal c
            && ifTrue instanceof Literal a
            && ifFalse instanceof Literal b
        ? new Literal(at, c.value() != 0 ? a.value() : b.value())
        : new Expression.Conditional(at, condition, ifTrue, ifFalse);
  }

  private Expression unary() throws SyntaxException {
    int start = tokens.start();
    UnaryOp op =
        switch (tokens.peek().text()) {
          case "!" -> UnaryOp.NOT;
          case "-" -> UnaryOp.NEGATE;
          case "~" -> UnaryOp.COMPLEMENT;
          default -> null;
        };
    if (op == null) {
      return primary();
    }
    tokens.next();
    int level = tokens.descend();
    Expression operand = valued(unary());
    tokens.ascend(level);
    return operand instanceof Literal literal
        ? new Literal(tokens.since(start), op.apply(literal.value()))
        : new Expression.Unary(tokens.since(start), op, operand);
  }

  private Expression primary() throws SyntaxException {
    Token token = tokens.peek();
    if (TokenKind.of(token) == TokenKind.NUMBER) {
      return new Literal(token.at(), number(tokens.next()));
    }
    if (tokens.accept("true") || tokens.accept("false")) {
      return new Literal(token.at(), token.is("true") ? 1 : 0);
    }
    if (token.is("(")) {
      return parenthesized();
    }
    if (token.is("choose")) {
      return choice();
    }
    Optional<Expression> access = builtins.access();
    if (access.isPresent()) {
      return access.get();
    }
    if (TokenKind.of(token) != TokenKind.WORD || Scope.isKeyword(token.text())) {
      throw tokens.unexpected("an expression");
    }
    return named(tokens.next());
  }

  private long number(Token token) throws SyntaxException {
    String text = token.text().toLowerCase(Locale.ROOT);
    int radix = text.startsWith("0x") ? 16 : text.startsWith("0b") ? 2 : 10;
    if (radix == 10 && text.length() > 1 && text.startsWith("0")) {
      throw tokens.error(token.at(), "a number may not start with 0, which in C means octal");
    }
    try {
      return radix == 10 ? Long.parseLong(text) : Long.parseUnsignedLong(text.substring(2), radix);
    } catch (NumberFormatException e) {
      throw tokens.error(token.at(), token.quoted() + " is not a number that fits 64 bits");
    }
  }

  private Expression parenthesized() throws SyntaxException {
    int start = tokens.next().at().start();
    List<Expression.Listed> before = new ArrayList<>();
    for (Optional<Statement.Fence> fence = fence(); fence.isPresent(); fence = fence()) {
      before.add(new Expression.Listed(fence.get(), tokens.expect(",").at()));
    }
    Expression value = value();
    List<Expression.Listed> after = new ArrayList<>();
    while (tokens.peek().is(",")) {
      Extent comma = tokens.next().at();
      Optional<Statement.Fence> fence = fence();
      if (fence.isEmpty()) {
        throw tokens.unexpected("a barrier");
      }
      after.add(new Expression.Listed(fence.get(), comma));
    }
    closeParenthesis();
    return before.isEmpty() && after.isEmpty()
        ? value
        : new Expression.Fenced(tokens.since(start), before, value, after);
  }

  /** Consumes the parenthesis after an expression. */
  void closeParenthesis() throws SyntaxException {
    if (tokens.peek().is("=")) {
      throw tokens.error(
          tokens.peek().at(), "an assignment is a statement and has no value; '==' compares");
    }
    tokens.expect(")");
  }

  private Expression choice() throws SyntaxException {
    int start = tokens.next().at().start();
    tokens.expect("(");
    Range range = tokens.peek().is(")") ? Range.BIT : inhabitedRange();
    tokens.expect(")");
    if (range.size() > FileParser.MAX_ELEMENTS) {
      throw tokens.error(
          tokens.since(start), "a choice has at most " + FileParser.MAX_ELEMENTS + " values");
    }
    return new Expression.Choice(tokens.since(start), range);
  }

  private Expression named(Token name) throws SyntaxException {
    Symbol symbol = scope.resolve(name);
    if (symbol instanceof Symbol.InMemory shared) {
      Expression.Cell cell = cell(name, shared);
      return new Access(cell.at(), Access.Kind.LOAD, cell, List.of());
    }
    if (symbol instanceof Symbol.Procedure procedure) {
      return call(name, procedure);
    }
    refuseIndex(name);
    if (symbol instanceof Symbol.Constant constant) {
      return new Literal(name.at(), constant.value());
    }
    if (symbol instanceof Symbol.Local local) {
      return new Expression.Variable(name.at(), local);
    }
    String kind = symbol instanceof Symbol.Alias ? "a type" : "a thread";
    throw tokens.error(name.at(), name.quoted() + " is " + kind + ", not a value");
  }

  /** Parses what follows the name of a shared variable: for an array, the index. */
  Expression.Cell cell(Token name, Symbol.InMemory shared) throws SyntaxException {
    if (!shared.array()) {
      refuseIndex(name);
      return new Expression.Cell(name.at(), shared, Optional.empty());
    }
    if (!tokens.accept("[")) {
      throw tokens.error(name.at(), name.quoted() + " is an array and needs an index");
    }
    Expression index = value();
    tokens.expect("]");
    return new Expression.Cell(tokens.since(name.at().start()), shared, Optional.of(index));
  }

  private void refuseIndex(Token name) throws SyntaxException {
    if (tokens.peek().is("[")) {
      throw tokens.error(name.at(), name.quoted() + " is not an array");
    }
  }

  private Expression call(Token name, Symbol.Procedure procedure) throws SyntaxException {
    tokens.expect("(");
    List<Expression> arguments = new ArrayList<>();
    int wanted = procedure.parameters().size();
    int given = 0;
    if (!tokens.peek().is(")")) {
      do {
        if (given < wanted && procedure.parameters().get(given) instanceof Symbol.Reference to) {
          arguments.addAll(reference(name, to));
        } else {
          arguments.add(value());
        }
        given++;
      } while (tokens.accept(","));
    }
    tokens.expect(")");
    if (given != wanted) {
      String count = wanted + (wanted == 1 ? " argument" : " arguments");
      throw tokens.error(name.at(), name.quoted() + " takes " + count + ", not " + given);
    }
    return new Expression.Call(tokens.since(name.at().start()), procedure, arguments);
  }

  /** Parses the argument for a shared parameter, and returns its address and any length. */
  private List<Expression> reference(Token procedure, Symbol.Reference parameter)
      throws SyntaxException {
    Expression.Cell cell = builtins.cell(procedure.quoted(), parameter.array());
    if (!cell.shared().type().equals(parameter.type())) {
      throw tokens.error(
          cell.at(), "this variable and the shared parameter that it is passed to differ in type");
    }
    Expression address = new Expression.Address(cell.at(), cell);
    if (!parameter.array()) {
      return List.of(address);
    }
    return List.of(address, cell.length());
  }

  private Expression valued(Expression expression) throws SyntaxException {
    if (expression instanceof Expression.Call call && call.procedure().result().isEmpty()) {
      throw tokens.error(call.at(), call.procedure().name().quoted() + " returns no value");
    }
    if (expression instanceof Access access && access.kind() == Access.Kind.STORE) {
      throw tokens.error(access.at(), "a store has no value");
    }
    return expression;
  }
}
