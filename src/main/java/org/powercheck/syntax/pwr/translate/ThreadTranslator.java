package org.powercheck.syntax.pwr.translate;

import java.util.List;
import java.util.Optional;
import org.powercheck.program.Expr;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.pwr.tree.Expression;
import org.powercheck.syntax.pwr.tree.ParsedFile;
import org.powercheck.syntax.pwr.tree.Statement;
import org.powercheck.syntax.pwr.tree.Symbol;
import org.powercheck.syntax.pwr.value.Range;
import org.powercheck.syntax.pwr.value.Type;
import org.powercheck.syntax.pwr.value.Value;
import org.powercheck.syntax.text.Extent;
import org.powercheck.syntax.text.InputLimits;
import org.powercheck.syntax.text.Token;

/** Turns the statements of one thread, and of the procedures that it calls, into an automaton. */
public final class ThreadTranslator {
  private final ParsedFile unit;
  private final Expansion expansion;
  private final Flow flow;
  private final RegisterAllocator registers = new RegisterAllocator();
  private final ExpressionTranslator expressions;

  /** Where {@code return} goes, and the register and type of its value if it has one. */
  private record Routine(int end, int result, Type type) {}

  /** Where {@code return}, {@code break} and {@code continue} go. */
  private record Exits(Routine routine, int afterLoop, int nextRound) {
    Exits(Routine routine) {
      this(routine, Flow.NOWHERE, Flow.NOWHERE);
    }
  }

  public ThreadTranslator(ParsedFile unit, Expansion expansion) {
    this.unit = unit;
    this.expansion = expansion;
    this.flow = new Flow(unit.source(), expansion);
    this.expressions =
        new ExpressionTranslator(unit.source(), expansion, flow, registers, this::inline);
  }

  /** Translates the copy of a template in which its counter, if it has one, is {@code id}. */
  public ThreadAutomaton translate(Symbol.Template template, long id) throws SyntaxException {
    template.counter().ifPresent(counter -> registers.bind(counter.local(), Value.of(id)));
    int end = flow.newState();
    flow.quote(template.name().at());
    run(template.body(), new Exits(new Routine(end, -1, Type.INT)));
    flow.enter(end);
    if (registers.all().size() > InputLimits.REGISTERS) {
      String cause =
          "this thread needs more than " + InputLimits.REGISTERS + " locals and temporaries";
      throw unit.source().error(template.name().at(), cause);
    }
    String suffix = template.counter().isPresent() ? "[" + id + "]" : "";
    return flow.build(template.name().text() + suffix, registers.all());
  }

  private void run(Statement statement, Exits exits) throws SyntaxException {
    if (!flow.isReachable()) {
      return;
    }
    expansion.enter(statement.at());
    int mark = registers.mark();
    if (statement instanceof Statement.Block block) {
      for (int i = 0; i < block.items().size() && flow.isReachable(); i++) {
        run(block.items().get(i).statement(), exits);
      }
    } else {
      Extent outer = flow.quote(statement.at());
      emit(statement, exits);
      flow.quote(outer);
    }
    registers.release(mark);
    expansion.leave();
  }

  private void emit(Statement statement, Exits exits) throws SyntaxException {
    if (statement instanceof Statement.Fence fence) {
      flow.barrier(fence.barrier());
    } else if (statement instanceof Statement.Declare declare) {
      for (Statement.Assign variable : declare.variables()) {
        define(variable.local(), evaluate(variable));
      }
    } else if (statement instanceof Statement.Assign assign) {
      flow.assign(registers.of(assign.local()), evaluate(assign));
    } else if (statement instanceof Statement.Evaluate evaluate) {
      expressions.discard(evaluate.expression());
    } else if (statement instanceof Statement.Update update) {
      expressions.update(update);
    } else if (statement instanceof Statement.If branch) {
      branch(branch, exits);
    } else if (statement instanceof Statement.Loop loop) {
      loop(loop, exits);
    } else if (statement instanceof Statement.Unrolled loop) {
      unroll(loop, exits.routine());
    } else if (statement instanceof Statement.Break) {
      flow.jump(exits.afterLoop());
    } else if (statement instanceof Statement.Continue) {
      flow.jump(exits.nextRound());
    } else if (statement instanceof Statement.Return leave) {
      Routine routine = exits.routine();
      if (leave.value().isPresent()) {
        flow.assign(routine.result(), result(leave.value().get(), routine));
      }
      flow.jump(routine.end());
    } else if (statement instanceof Statement.Assume assume) {
      int holds = flow.newState();
      expressions.branch(assume.condition(), holds, Flow.NOWHERE);
      flow.enter(holds);
    } else {
      Statement.Assert claim = (Statement.Assert) statement;
      String condition = unit.source().span(claim.condition().at()).text();
      expressions.assertion(claim.condition(), claim.message().orElse(condition));
    }
  }

  private Value evaluate(Statement.Assign assign) throws SyntaxException {
    Symbol.Local local = assign.local();
    Destination own = Destination.variable(local.type(), () -> registers.of(local), registers);
    return local.type().convert(expressions.value(assign.value(), own));
  }

  private Value result(Expression value, Routine routine) throws SyntaxException {
    Destination own = Destination.variable(routine.type(), routine::result, registers);
    return routine.type().convert(expressions.value(value, own));
  }

  /** Gives a local its first value. One that stays a constant needs no register. */
  private void define(Symbol.Local local, Value value) throws SyntaxException {
    boolean fixed = !unit.reassigned().contains(local);
    if (fixed && value.isConstant()) {
      registers.bind(local, value);
    } else {
      int register = registers.of(local);
      flow.assign(register, value);
      Range range = fixed ? value.range() : local.type().range();
      registers.bind(local, Value.inRegister(register, range));
    }
  }

  private void branch(Statement.If branch, Exits exits) throws SyntaxException {
    int ifTrue = flow.newState();
    int ifFalse = flow.newState();
    int done = flow.newState();
    expressions.branch(branch.condition(), ifTrue, ifFalse);
    flow.enter(ifTrue);
    run(branch.ifTrue(), exits);
    flow.jump(done);
    flow.enter(ifFalse);
    runIfPresent(branch.ifFalse(), exits);
    flow.enter(done);
  }

  private void runIfPresent(Optional<? extends Statement> statement, Exits exits)
      throws SyntaxException {
    if (statement.isPresent()) {
      run(statement.get(), exits);
    }
  }

  private void loop(Statement.Loop loop, Exits exits) throws SyntaxException {
    int head = flow.newState();
    int next = flow.newState();
    int done = flow.newState();
    runIfPresent(loop.first(), exits);
    if (!flow.isReachable()) {
      return;
    }
    flow.enter(head);
    int entered = flow.size();
    if (loop.testsFirst()) {
      int body = flow.newState();
      expressions.branch(loop.condition(), body, done);
      flow.enter(body);
    }
    run(loop.body(), new Exits(exits.routine(), done, next));
    flow.enter(next);
    if (loop.testsFirst()) {
      runIfPresent(loop.step(), exits);
      flow.jump(head);
    } else {
      expressions.branch(loop.condition(), head, done);
    }
    if (loop.isEndless()) {
      flow.markEndless(entered, head);
    }
    flow.enter(done);
  }

  private void unroll(Statement.Unrolled loop, Routine routine) throws SyntaxException {
    int done = flow.newState();
    Range range = loop.counter().range();
    for (long value = range.low(); value <= range.high() && flow.isReachable(); value++) {
      int next = flow.newState();
      registers.bind(loop.counter().local(), Value.of(value));
      run(loop.body(), new Exits(routine, done, next));
      flow.enter(next);
    }
    flow.enter(done);
  }

  private Value inline(Symbol.Procedure procedure, List<Value> arguments, Destination destination)
      throws SyntaxException {
    List<Symbol.Local> receivers = procedure.receivers();
    for (int i = 0; i < arguments.size(); i++) {
      Symbol.Local parameter = receivers.get(i);
      Value argument = parameter.type().convert(arguments.get(i));
      // The callee cannot reach the caller's registers, so it needs no copy of one.
      if (argument.expr() instanceof Expr.Reg && !unit.reassigned().contains(parameter)) {
        registers.bind(parameter, argument);
      } else {
        define(parameter, argument);
      }
    }
    Type type = procedure.result().orElse(Type.INT);
    int result = procedure.result().isPresent() ? destination.registerFor(type.range()) : -1;
    Routine routine = new Routine(flow.newState(), result, type);
    List<Statement.Item> items = procedure.body().items();
    if (items.size() == 1
        && items.get(0).statement() instanceof Statement.Return only
        && only.value().isPresent()) {
      return formula(only.at(), only.value().get(), routine);
    }
    run(procedure.body(), new Exits(routine));
    if (procedure.result().isPresent() && flow.isReachable()) {
      Token name = procedure.name();
      throw unit.source().error(name.at(), name.quoted() + " can end without returning a value");
    }
    flow.enter(routine.end());
    return procedure.result().isPresent() ? Value.inRegister(result, type.range()) : Value.FALSE;
  }

  /** Inlines a procedure that is one {@code return}, so that a constant result stays one. */
  private Value formula(Extent at, Expression expression, Routine routine) throws SyntaxException {
    Extent outer = flow.quote(at);
    Value value = result(expression, routine);
    if (!value.isConstant()) {
      flow.assign(routine.result(), value);
      value = Value.inRegister(routine.result(), value.range());
    }
    flow.quote(outer);
    return value;
  }
}
