package org.powercheck.syntax.pwr.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.pwr.lex.TokenStream;
import org.powercheck.syntax.pwr.tree.Expression;
import org.powercheck.syntax.pwr.tree.Expression.Access;
import org.powercheck.syntax.pwr.tree.Statement;
import org.powercheck.syntax.pwr.tree.Symbol;
import org.powercheck.syntax.pwr.value.Operator;
import org.powercheck.syntax.pwr.value.Type;
import org.powercheck.syntax.text.Extent;
import org.powercheck.syntax.text.Token;

/** Parses what may also stand in the head of a {@code for}: declarations, assignments and calls. */
final class SimpleStatementParser {
  private final TokenStream tokens;
  private final Scope scope;
  private final ExpressionParser expressions;
  private final TypeParser types;
  private final Set<Symbol.Local> reassigned = new HashSet<>();

  SimpleStatementParser(
      TokenStream tokens, Scope scope, ExpressionParser expressions, TypeParser types) {
    this.tokens = tokens;
    this.scope = scope;
    this.expressions = expressions;
    this.types = types;
  }

  /** Returns the locals that were assigned to so far. */
  Set<Symbol.Local> reassigned() {
    return reassigned;
  }

  Statement declarationOrAction() throws SyntaxException {
    return tokens.peek().is("const") || types.atType() ? declaration() : action();
  }

  private Statement declaration() throws SyntaxException {
    int start = tokens.start();
    boolean readOnly = tokens.accept("const");
    Type type = readOnly ? types.typeOfConstant() : types.type();
    List<Statement.Assign> variables = new ArrayList<>();
    do {
      Token name = tokens.word("a variable's name");
      scope.requireFree(name);
      if (tokens.peek().is("[")) {
        throw tokens.error(name.at(), "an array must be shared; locals are registers");
      }
      Expression value = new Expression.Literal(name.at(), type.initial());
      if (readOnly || tokens.peek().is("=")) {
        tokens.expect("=");
        value = expressions.value();
      }
      Symbol.Local local = scope.declareLocal(name, type, readOnly);
      variables.add(new Statement.Assign(tokens.since(name.at().start()), local, value));
    } while (tokens.accept(","));
    return new Statement.Declare(tokens.since(start), variables);
  }

  /** Parses an assignment, or an expression that is run for its effect. */
  Statement action() throws SyntaxException {
    int start = tokens.start();
    if (isIncrement(tokens.peek())) {
      Token symbol = tokens.next();
      return increment(start, expressions.expression(), symbol);
    }
    Expression target = expressions.expression();
    if (isIncrement(tokens.peek())) {
      return increment(start, target, tokens.next());
    }
    if (tokens.accept("=")) {
      Expression value = expressions.value();
      return assignment(tokens.since(start), target, value);
    }
    Optional<Operator> operator = Operator.assigning(tokens.peek().text());
    if (operator.isPresent()) {
      tokens.next();
      Expression operand = expressions.value();
      return update(tokens.since(start), target, operator.get(), operand, false);
    }
    boolean comparison = target instanceof Expression.Binary;
    if (tokens.peek().is(";") && (comparison || !target.acts())) {
      throw tokens.error(target.at(), "this value is computed and never used");
    }
    return new Statement.Evaluate(tokens.since(start), target);
  }

  private static boolean isIncrement(Token token) {
    return token.is("++") || token.is("--");
  }

  private Statement increment(int start, Expression target, Token symbol) throws SyntaxException {
    Operator operator = symbol.is("++") ? Operator.PLUS : Operator.MINUS;
    Expression one = new Expression.Literal(symbol.at(), 1);
    return update(tokens.since(start), target, operator, one, true);
  }

  private Statement assignment(Extent at, Expression target, Expression value)
      throws SyntaxException {
    if (target instanceof Expression.Variable variable && !variable.local().readOnly()) {
      reassigned.add(variable.local());
      return new Statement.Assign(at, variable.local(), value);
    }
    Expression.Cell cell = assignable(target).cell();
    return new Statement.Evaluate(at, new Access(at, Access.Kind.STORE, cell, List.of(value)));
  }

  private Statement update(
      Extent at, Expression target, Operator operator, Expression operand, boolean increment)
      throws SyntaxException {
    if (target instanceof Expression.Variable) {
      return assignment(at, target, new Expression.Binary(at, operator, target, operand));
    }
    List<Expression.Listed> before = new ArrayList<>();
    Expression inner = target;
    while (inner instanceof Expression.Fenced fenced && fenced.after().isEmpty()) {
      before.addAll(fenced.before());
      inner = fenced.value();
    }
    return new Statement.Update(at, before, assignable(inner), operator, operand, increment);
  }

  private Access assignable(Expression target) throws SyntaxException {
    if (target instanceof Access access && access.at().equals(access.cell().at())) {
      return access;
    }
    boolean constant =
        target instanceof Expression.Literal || target instanceof Expression.Variable;
    throw tokens.error(
        target.at(),
        constant ? "a constant cannot be assigned to" : "only a variable can be assigned to");
  }
}
