package org.powercheck.syntax.pwr.translate;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.program.Command;
import org.powercheck.program.UnaryOp;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.pwr.tree.Expression;
import org.powercheck.syntax.pwr.tree.Expression.Access;
import org.powercheck.syntax.pwr.tree.Expression.Conditional;
import org.powercheck.syntax.pwr.tree.Statement;
import org.powercheck.syntax.pwr.tree.Symbol;
import org.powercheck.syntax.pwr.value.Range;
import org.powercheck.syntax.pwr.value.Value;
import org.powercheck.syntax.text.Source;

/**
 * Emits the instructions of expressions, from left to right.
 *
 * <p>An {@code assume} orders later stores, so one that the source does not call for could make a
 * program pass for robust. They come only from {@link #branch} and {@link Atomics}.
 */
final class ExpressionTranslator {
  private final Source source;
  private final Expansion expansion;
  private final Flow flow;
  private final RegisterAllocator registers;
  private final Inliner inliner;
  private final Atomics atomics;
  private final Claims claims;
  private final Destination anywhere;

  /** Emits the body of a procedure in place of a call. */
  @FunctionalInterface
  interface Inliner {
    Value inline(Symbol.Procedure procedure, List<Value> arguments, Destination destination)
        throws SyntaxException;
  }

  ExpressionTranslator(
      Source source, Expansion expansion, Flow flow, RegisterAllocator registers, Inliner inliner) {
    this.source = source;
    this.expansion = expansion;
    this.flow = flow;
    this.registers = registers;
    this.inliner = inliner;
    this.atomics = new Atomics(flow, registers);
    this.claims = new Claims(flow, registers);
    this.anywhere = range -> registers.temporary();
  }

  /** Evaluates an expression. Its temporaries stay in use until the caller releases them. */
  Value value(Expression expression) throws SyntaxException {
    return value(expression, anywhere);
  }

  /** Evaluates an expression, perhaps straight into the destination. */
  Value value(Expression expression, Destination destination) throws SyntaxException {
    expansion.enter(expression.at());
    Value result = compute(expression, destination);
    expansion.leave();
    return result;
  }

  private Value compute(Expression expression, Destination destination) throws SyntaxException {
    if (expression instanceof Expression.Literal literal) {
      return Value.of(literal.value());
    } else if (expression instanceof Expression.Variable variable) {
      return registers.valueOf(variable.local());
    } else if (expression instanceof Expression.Unary unary) {
      return value(unary.operand()).apply(unary.op());
    } else if (expression instanceof Expression.Truth truth) {
      return value(truth.operand()).truth();
    } else if (expression instanceof Expression.Binary binary) {
      return value(binary.left()).apply(binary.operator(), value(binary.right()));
    } else if (expression instanceof Expression.Choice choice) {
      return choose(choice.range(), destination);
    } else if (expression instanceof Conditional conditional) {
      return conditional.guardsAction() && !claims.forbidsBranches()
          ? valueByBranch(conditional)
          : select(conditional);
    } else if (expression instanceof Expression.Fenced fenced) {
      flow.fences(fenced.before());
      Value result = value(fenced.value(), destination);
      flow.fences(fenced.after());
      return result;
    } else if (expression instanceof Expression.Address address) {
      return address(address.cell());
    } else if (expression instanceof Expression.Call call) {
      return inliner.inline(call.procedure(), values(call.operands()), destination);
    }
    return access((Access) expression, destination);
  }

  private List<Value> values(List<Expression> expressions) throws SyntaxException {
    List<Value> values = new ArrayList<>();
    for (Expression expression : expressions) {
      values.add(value(expression));
    }
    return values;
  }

  private Value choose(Range range, Destination destination) throws SyntaxException {
    int register = destination.registerFor(range);
    List<Command> ways = new ArrayList<>();
    for (long value = range.low(); value <= range.high(); value++) {
      ways.add(new Command.Assign(register, Value.of(value).expr()));
    }
    flow.emitOneOf(ways);
    return Value.inRegister(register, range);
  }

  private Value select(Conditional conditional) throws SyntaxException {
    Value condition = value(conditional.condition());
    if (condition.isConstant()) {
      return value(condition.is(0) ? conditional.ifFalse() : conditional.ifTrue());
    }
    return condition.select(
        arm(condition, conditional.ifTrue()), arm(condition.not(), conditional.ifFalse()));
  }

  private Value arm(Value needed, Expression arm) throws SyntaxException {
    return arm.acts() ? claims.optional(needed, () -> value(arm)) : value(arm);
  }

  private Value valueByBranch(Conditional conditional) throws SyntaxException {
    int result = registers.temporary();
    int ifTrue = flow.newState();
    int ifFalse = flow.newState();
    int done = flow.newState();
    branch(conditional.condition(), ifTrue, ifFalse);
    Range first = armInto(result, ifTrue, conditional.ifTrue(), done);
    Range second = armInto(result, ifFalse, conditional.ifFalse(), done);
    flow.enter(done);
    return Value.inRegister(result, first.union(second));
  }

  private Range armInto(int result, int start, Expression arm, int done) throws SyntaxException {
    flow.enter(start);
    Value value = value(arm, range -> result);
    flow.assign(result, value);
    flow.jump(done);
    return value.range();
  }

  /** Goes to one of two states by a condition, with a branch for each operand that C tests. */
  void branch(Expression condition, int ifTrue, int ifFalse) throws SyntaxException {
    expansion.enter(condition.at());
    int mark = registers.mark();
    if (condition instanceof Expression.Unary unary && unary.op() == UnaryOp.NOT) {
      branch(unary.operand(), /* ifTrue= */ ifFalse, /* ifFalse= */ ifTrue);
    } else if (condition instanceof Expression.Truth truth) {
      branch(truth.operand(), ifTrue, ifFalse);
    } else if (condition instanceof Conditional conditional) {
      int first = flow.newState();
      int second = flow.newState();
      branch(conditional.condition(), first, second);
      flow.enter(first);
      branch(conditional.ifTrue(), ifTrue, ifFalse);
      flow.enter(second);
      branch(conditional.ifFalse(), ifTrue, ifFalse);
    } else if (condition instanceof Expression.Choice choice && choice.range().equals(Range.BIT)) {
      flow.fork(ifTrue);
      flow.jump(ifFalse);
    } else if (condition instanceof Expression.Fenced fenced && fenced.after().isEmpty()) {
      flow.fences(fenced.before());
      branch(fenced.value(), ifTrue, ifFalse);
    } else if (condition instanceof Access access && access.kind() == Access.Kind.CAS) {
      compareAndSwap(access, ifTrue, ifFalse);
    } else {
      flow.branch(value(condition), ifTrue, ifFalse);
    }
    registers.release(mark);
    expansion.leave();
  }

  private Value access(Access access, Destination destination) throws SyntaxException {
    return switch (access.kind()) {
      case LOAD -> atomics.load(site(access), destination);
      case STORE -> {
        atomics.store(site(access), value(access.arguments().get(0)));
        yield Value.FALSE;
      }
      case XCHG, FETCH_ADD, FETCH_SUB, FETCH_OR, FETCH_AND, FETCH_XOR ->
          atomics.exchange(
              site(access),
              value(access.arguments().get(0)),
              access.kind().operator(),
              destination);
      case CAS -> success(access, destination.registerFor(Range.BIT));
    };
  }

  private Value success(Access cas, int result) throws SyntaxException {
    int swapped = flow.newState();
    int differs = flow.newState();
    int done = flow.newState();
    compareAndSwap(cas, swapped, differs);
    flow.enter(swapped);
    flow.assign(result, Value.TRUE);
    flow.jump(done);
    flow.enter(differs);
    flow.assign(result, Value.FALSE);
    flow.enter(done);
    return Value.inRegister(result, Range.BIT);
  }

  private void compareAndSwap(Access cas, int swapped, int differs) throws SyntaxException {
    Atomics.Site site = site(cas);
    List<Value> arguments = values(cas.arguments());
    atomics.compareAndSwap(
        site, cas.failure(), arguments.get(0), arguments.get(1), swapped, differs);
  }

  private Atomics.Site site(Access access) throws SyntaxException {
    return new Atomics.Site(address(access.cell()), access.cell().shared().type(), access.order());
  }

  private Value address(Expression.Cell cell) throws SyntaxException {
    Value base = compute(cell.base(), anywhere);
    if (cell.index().isEmpty()) {
      return base;
    }
    Value index = value(cell.index().get());
    int length = (int) compute(cell.length(), anywhere).constant();
    String text = source.span(cell.at()).text();
    claims.index(index, length, "the index of " + text + " is within 0.." + (length - 1));
    return base.plus(index);
  }

  /** Evaluates an expression whose value is not wanted. */
  void discard(Expression expression) throws SyntaxException {
    if (expression instanceof Access access && access.kind() == Access.Kind.CAS) {
      int done = flow.newState();
      compareAndSwap(access, done, done);
      flow.enter(done);
    } else {
      value(expression);
    }
  }

  void update(Statement.Update update) throws SyntaxException {
    flow.fences(update.before());
    Atomics.Site site = site(update.load());
    Value old = atomics.load(site, anywhere);
    atomics.store(site, old.apply(update.operator(), value(update.operand())));
  }

  /** Asserts a condition; each side of an {@code &&} that reads memory in turn. */
  void assertion(Expression condition, String message) throws SyntaxException {
    if (condition instanceof Conditional both
        && both.ifTrue() instanceof Expression.Truth right
        && both.ifFalse() instanceof Expression.Literal otherwise
        && otherwise.value() == 0
        && right.acts()) {
      assertion(both.condition(), message);
      assertion(right.operand(), message);
    } else {
      int mark = registers.mark();
      claims.assertion(condition, () -> value(condition), message);
      registers.release(mark);
    }
  }
}
