package org.powercheck.syntax.pwr.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.pwr.lex.StringLiteral;
import org.powercheck.syntax.pwr.lex.TokenKind;
import org.powercheck.syntax.pwr.lex.TokenStream;
import org.powercheck.syntax.pwr.tree.Expression;
import org.powercheck.syntax.pwr.tree.Expression.Access;
import org.powercheck.syntax.pwr.tree.Statement;
import org.powercheck.syntax.pwr.tree.Statement.Block;
import org.powercheck.syntax.pwr.tree.Statement.Item;
import org.powercheck.syntax.pwr.tree.Symbol;
import org.powercheck.syntax.text.Extent;
import org.powercheck.syntax.text.Token;

/** Parses the body of a thread or procedure. */
final class StatementParser {
  private final TokenStream tokens;
  private final Scope scope;
  private final ExpressionParser expressions;
  private final TypeParser types;
  private final SimpleStatementParser simple;
  private boolean returnsValue;
  private int loops;

  StatementParser(
      TokenStream tokens,
      Scope scope,
      ExpressionParser expressions,
      TypeParser types,
      SimpleStatementParser simple) {
    this.tokens = tokens;
    this.scope = scope;
    this.expressions = expressions;
    this.types = types;
    this.simple = simple;
  }

  /** Parses a routine's body, whose {@code return}s have a value or have none. */
  Block routine(Token name, boolean withValue) throws SyntaxException {
    scope.enterRoutine(name);
    returnsValue = withValue;
    return block();
  }

  private Block block() throws SyntaxException {
    int lead = tokens.end();
    Token open = tokens.expect("{");
    int mark = scope.open();
    List<Item> items = new ArrayList<>();
    while (!tokens.accept("}")) {
      if (TokenKind.of(tokens.peek()) == TokenKind.END || tokens.peek().is("thread")) {
        throw tokens.error(open.at(), "this '{' is never closed");
      }
      if (!tokens.accept(";")) {
        items.add(item());
      }
    }
    scope.close(mark);
    return new Block(tokens.since(open.at().start()), items, true, lead);
  }

  private Block body() throws SyntaxException {
    if (tokens.peek().is("{")) {
      return block();
    }
    int lead = tokens.end();
    int start = tokens.start();
    int mark = scope.open();
    List<Item> items = tokens.accept(";") ? List.of() : List.of(item());
    scope.close(mark);
    return new Block(tokens.since(start), items, false, lead);
  }

  private Block loopBody() throws SyntaxException {
    loops++;
    Block body = body();
    loops--;
    return body;
  }

  private Item item() throws SyntaxException {
    int level = tokens.descend();
    int start = tokens.start();
    Statement statement =
        switch (tokens.peek().text()) {
          case "{" -> block();
          case "if" -> branch();
          case "while" -> whileLoop();
          case "for" -> forLoop();
          default -> terminated();
        };
    tokens.ascend(level);
    return new Item(statement, tokens.since(start));
  }

  private Statement terminated() throws SyntaxException {
    Optional<Statement.Fence> fence = expressions.fence();
    Token first = tokens.peek();
    Statement statement =
        fence.isPresent()
            ? fence.get()
            : switch (first.text()) {
              case "do" -> doLoop();
              case "break" -> new Statement.Break(loopKeyword());
              case "continue" -> new Statement.Continue(loopKeyword());
              case "return" -> leave();
              case "assume" -> assumption();
              case "assert" -> assertion();
              case "shared", "typedef" ->
                  throw tokens.error(
                      first.at(), first.quoted() + " belongs outside threads and procedures");
              default -> simple.declarationOrAction();
            };
    tokens.expect(";");
    return statement;
  }

  /** Parses a keyword and the condition after it. */
  private Expression condition(String keyword) throws SyntaxException {
    tokens.expect(keyword);
    tokens.expect("(");
    Expression condition = expressions.value();
    expressions.closeParenthesis();
    return condition;
  }

  private Statement branch() throws SyntaxException {
    int start = tokens.start();
    Expression condition = condition("if");
    Extent head = tokens.since(start);
    Block ifTrue = body();
    Optional<Block> ifFalse = tokens.accept("else") ? Optional.of(body()) : Optional.empty();
    return new Statement.If(head, condition, ifTrue, ifFalse);
  }

  private Statement whileLoop() throws SyntaxException {
    int start = tokens.start();
    Expression condition = condition("while");
    return new Statement.Loop(
        tokens.since(start), Optional.empty(), condition, true, loopBody(), Optional.empty());
  }

  private Statement doLoop() throws SyntaxException {
    tokens.next();
    Block body = loopBody();
    int start = tokens.start();
    Expression condition = condition("while");
    return new Statement.Loop(
        tokens.since(start), Optional.empty(), condition, false, body, Optional.empty());
  }

  private Statement forLoop() throws SyntaxException {
    int start = tokens.next().at().start();
    tokens.expect("(");
    int mark = scope.open();
    Statement loop = tokens.peek(1).is("in") && !types.atType() ? unrolled(start) : counted(start);
    scope.close(mark);
    return loop;
  }

  private Statement unrolled(int start) throws SyntaxException {
    Symbol.Counter counter = types.counter();
    tokens.expect(")");
    return new Statement.Unrolled(tokens.since(start), counter, loopBody());
  }

  private Statement counted(int start) throws SyntaxException {
    Optional<Statement> first =
        tokens.peek().is(";") ? Optional.empty() : Optional.of(simple.declarationOrAction());
    Extent semicolon = tokens.expect(";").at();
    Expression condition =
        tokens.peek().is(";") ? new Expression.Literal(semicolon, 1) : expressions.value();
    tokens.expect(";");
    Optional<Statement> step =
        tokens.peek().is(")") ? Optional.empty() : Optional.of(simple.action());
    tokens.expect(")");
    return new Statement.Loop(tokens.since(start), first, condition, true, loopBody(), step);
  }

  private Extent loopKeyword() throws SyntaxException {
    Token keyword = tokens.next();
    if (loops == 0) {
      throw tokens.error(keyword.at(), keyword.quoted() + " is outside any loop");
    }
    return keyword.at();
  }

  private Statement leave() throws SyntaxException {
    Token keyword = tokens.next();
    if (tokens.peek().is(";") == returnsValue) {
      throw tokens.error(
          keyword.at(),
          returnsValue
              ? "this procedure must return a value"
              : "a thread or a void procedure returns no value");
    }
    Optional<Expression> value = returnsValue ? Optional.of(expressions.value()) : Optional.empty();
    return new Statement.Return(tokens.since(keyword.at().start()), value);
  }

  private Statement assumption() throws SyntaxException {
    int start = tokens.start();
    Expression condition = condition("assume");
    return new Statement.Assume(tokens.since(start), condition);
  }

  private Statement assertion() throws SyntaxException {
    int start = tokens.next().at().start();
    tokens.expect("(");
    Expression condition = expressions.value();
    requireOnlyLoads(condition);
    Optional<String> message = Optional.empty();
    if (tokens.accept(",")) {
      if (TokenKind.of(tokens.peek()) != TokenKind.STRING) {
        throw tokens.unexpected("a message in double quotes");
      }
      message = Optional.of(StringLiteral.value(tokens.next()));
    }
    expressions.closeParenthesis();
    return new Statement.Assert(tokens.since(start), condition, message);
  }

  /** Refuses what would bring branches into an assertion, which must order nothing. */
  private void requireOnlyLoads(Expression expression) throws SyntaxException {
    if (expression instanceof Expression.Call
        || (expression instanceof Access access && access.kind() != Access.Kind.LOAD)) {
      throw tokens.error(
          expression.at(), "an assertion may only read; put this result in a variable first");
    }
    for (Expression operand : expression.operands()) {
      requireOnlyLoads(operand);
    }
  }
}
