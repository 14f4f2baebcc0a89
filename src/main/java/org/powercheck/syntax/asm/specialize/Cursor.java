package org.powercheck.syntax.asm.specialize;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.syntax.asm.graph.Edge;
import org.powercheck.syntax.asm.memory.Origin;
import org.powercheck.syntax.asm.values.Commands;
import org.powercheck.syntax.asm.values.Values;
import org.powercheck.syntax.text.Exprs;

/** A point on a path that is being followed: what is known there, and where commands are added. */
final class Cursor {
  private static final int LARGEST_EQUATION = 60;

  /** The operations with which a remainder's computation ends. */
  private static final Set<BinaryOp> REMAINDERS =
      Set.of(BinaryOp.SUBTRACT, BinaryOp.REMAINDER, BinaryOp.REMAINDER_UNSIGNED);

  final Assumptions assumptions;
  final Residue residue;
  final State state;
  Scope scope;
  int op;
  private final List<Residue.Step> steps;
  private int at;

  Cursor(
      Assumptions assumptions,
      Residue residue,
      State state,
      Assumptions.Site site,
      int at,
      List<Residue.Step> steps) {
    this.assumptions = assumptions;
    this.residue = residue;
    this.state = state;
    this.scope = site.scope();
    this.op = site.op();
    this.at = at;
    this.steps = steps;
  }

  Assumptions.Site site() {
    return new Assumptions.Site(scope, op);
  }

  ThreadPlan thread() {
    return residue.thread;
  }

  /** Returns a second path from here. */
  Cursor fork() {
    return new Cursor(assumptions, residue, new State(state), site(), at, steps);
  }

  /** Moves to an operation of another function. */
  void enter(Scope other, int operation) {
    scope = other;
    op = operation;
  }

  Value get(int register) {
    return register < state.registers.length
        ? state.registers[register]
        : state.read(residue.piece(register));
  }

  void set(int register, Value value) {
    state.equations.values().removeIf(it -> it.mentioned().get(register));
    put(register, value);
  }

  private void put(int register, Value value) {
    if (register < state.registers.length) {
      state.registers[register] = value;
    } else {
      state.write(residue.piece(register), value);
    }
  }

  Expr.Reg register(Piece piece) {
    return new Expr.Reg(residue.register(piece, assumptions.space.bytes()));
  }

  Value evaluate(Expr expr) {
    Values values = assumptions.arithmetic.evaluate(expr, register -> get(register).values());
    return new Value(values, !dependencies(expr).isEmpty());
  }

  /** Returns the registers of an expression that may have been computed from a load. */
  BitSet dependencies(Expr expr) {
    BitSet registers = expr.registers();
    for (int index = registers.nextSetBit(0); index >= 0; index = registers.nextSetBit(index + 1)) {
      registers.set(index, get(index).isDependent());
    }
    return registers;
  }

  /** Returns an expression with what is known filled in, and with the same dependencies. */
  Expr reduce(Expr expr) {
    return reduce(expr, evaluate(expr).values());
  }

  private Expr reduce(Expr expr, Values values) {
    Expr reduced =
        values.isSingle()
            ? Exprs.constant(values.single())
            : Commands.substitute(
                expr,
                register ->
                    get(register).values().isSingle()
                        ? Exprs.constant(get(register).values().single())
                        : new Expr.Reg(register));
    return Commands.dependingOn(reduced, dependencies(expr));
  }

  void assign(int register, Expr expr) {
    Value value = evaluate(expr);
    Expr formula = value.values().isSingle() ? expr : expand(expr);
    if (!value.values().isSingle()) {
      value = new Value(sharpen(value.values(), formula), value.isDependent());
    }
    emit(new Command.Assign(register, reduce(expr, value.values())));
    set(register, value);
    if (!value.values().isSingle()
        && !formula.registers().get(register)
        && Commands.size(formula) <= LARGEST_EQUATION) {
      BitSet mentioned = formula.registers();
      mentioned.set(register);
      state.equations.put(register, new State.Equation(formula, mentioned));
    }
  }

  /** Operands that were computed from the same register do not vary independently. */
  private Values sharpen(Values values, Expr formula) {
    Values together = evaluate(formula).values();
    if (together.isExact()) {
      return together;
    }
    boolean mayBeRemainder =
        formula instanceof Expr.Binary binary && REMAINDERS.contains(binary.op());
    return mayBeRemainder && !values.isListed()
        ? assumptions.arithmetic.sample(formula, it -> get(it).values()).orElse(values)
        : values;
  }

  /** Writes an expression in terms of the registers of which nothing more is known. */
  private Expr expand(Expr expr) {
    return Commands.substitute(
        expr,
        register ->
            get(register).values().isSingle()
                ? Exprs.constant(get(register).values().single())
                : state.formulaOf(register));
  }

  void assign(int register, long value) {
    assign(register, Exprs.constant(value));
  }

  /** Goes on only where a condition holds, and returns whether it can. */
  boolean assume(Expr condition) {
    Value value = evaluate(condition);
    if (!value.values().is(0) && (value.isDependent() || value.values().mayBe(0))) {
      emit(new Command.Assume(reduce(condition, value.values())));
    }
    return !value.values().is(0) && (value.values().isSingle() || narrow(condition));
  }

  /** Drops the values for which a condition is 0, and returns whether any are left. */
  private boolean narrow(Expr condition) {
    BitSet tested = expand(condition).registers();
    for (Expr form : List.of(expand(condition), condition)) {
      for (int register : form.registers().stream().toArray()) {
        if (!narrow(register, form)) {
          return false;
        }
      }
    }
    for (Map.Entry<Integer, State.Equation> equation : state.equations.entrySet()) {
      if (equation.getValue().mentioned().intersects(tested)) {
        Values now = evaluate(equation.getValue().formula()).values();
        if (!keep(equation.getKey(), now::mayBe)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean narrow(int register, Expr condition) {
    return keep(
        register,
        value ->
            !assumptions
                .arithmetic
                .evaluate(condition, it -> it == register ? Values.of(value) : get(it).values())
                .is(0));
  }

  private boolean keep(int register, LongPredicate possible) {
    Value value = get(register);
    if (value.values().isExact() && !value.values().isSingle()) {
      List<Values.Member> kept =
          value.values().members().stream().filter(it -> possible.test(it.anchor())).toList();
      put(register, new Value(new Values(kept), value.isDependent()));
      return !kept.isEmpty();
    }
    return true;
  }

  void emit(Command command) {
    emit(command, null);
  }

  void emit(Command command, @Nullable Footprint footprint) {
    int to = residue.newState();
    add(at, to, command, footprint, false);
    at = to;
  }

  /** Joins this path to a state that exists. */
  void link(int to, boolean isEndless) {
    add(at, to, new Command.Skip(), null, isEndless);
  }

  /** Claims that a reduced condition holds. That orders nothing. */
  void claim(Expr condition, String message) {
    emit(new Command.Assert(condition, message, true));
  }

  /**
   * Ends the runs in which a reduced condition holds, since they cannot be followed. The others
   * pass a branch on it, so it may only be about something that Power itself waits for: an address.
   */
  void giveUpIf(Expr condition, Command reason) {
    branchOff(condition).emit(reason);
  }

  /**
   * Returns a path for the runs in which a reduced condition holds, and goes on with the others.
   */
  Cursor branchOff(Expr condition) {
    Cursor aside = new Cursor(assumptions, residue, state, site(), at, steps);
    aside.emit(new Command.Assume(condition));
    emit(new Command.Assume(Exprs.not(condition)));
    return aside;
  }

  private void add(int from, int to, Command command, @Nullable Footprint print, boolean endless) {
    Edge edge = new Edge(from, to, command, new Origin(scope.frame, op), endless);
    steps.add(new Residue.Step(edge, print));
  }
}
