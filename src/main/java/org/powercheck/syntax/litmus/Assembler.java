package org.powercheck.syntax.litmus;

import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Exprs;
import org.powercheck.syntax.text.Limits;
import org.powercheck.syntax.text.Registers;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** Turns one column into a thread. {@link Mnemonic}s say through it what a statement does. */
final class Assembler {
  private static final String CARRY = "ca";

  private final Source source;
  private final Column column;
  private final Set<String> symbolicRegisters;
  private final Needs assumed;
  private final Needs found = new Needs();
  private final Registers registers = new Registers();
  private final ConditionRegister conditions;
  private final ControlFlow flow;
  private final BitSet branchSuccessors = new BitSet();
  private int position;
  private int state;
  private SourceSpan span = new SourceSpan(0, 0, "");

  /** What statements ask of the rest of their thread. Most threads need none of it. */
  private static final class Needs {
    boolean carry;
    final BitSet splitFields = new BitSet();
    final Set<Integer> returnPositions = new TreeSet<>();

    boolean any() {
      return carry || !splitFields.isEmpty() || !returnPositions.isEmpty();
    }
  }

  private Assembler(Source source, Column column, Set<String> symbolicRegisters, Needs assumed) {
    this.source = source;
    this.column = column;
    this.symbolicRegisters = symbolicRegisters;
    this.assumed = assumed;
    this.conditions = new ConditionRegister(this, assumed.splitFields, found.splitFields);
    this.flow = new ControlFlow(column.statements().size());
  }

  /** Assembles a column; twice if the first pass finds that it has {@link Needs}. */
  static Assembler assemble(Source source, Column column, Set<String> symbolicRegisters)
      throws SyntaxException {
    Assembler first = new Assembler(source, column, symbolicRegisters, new Needs()).run();
    return first.found.any()
        ? new Assembler(source, column, symbolicRegisters, first.found).run()
        : first;
  }

  private Assembler run() throws SyntaxException {
    for (Statement statement : column.statements()) {
      state = position;
      span = source.span(statement.start(), statement.end());
      Operands operands = new Operands(source, statement, this);
      Mnemonics.requireKnown(source, statement.mnemonic()).emit(operands, this);
      operands.finish();
      Limits.checkRegisters(source, statement.start(), registers.size());
      Limits.checkInstructions(source, statement.start(), flow.size());
      flow.join(state, ++position);
    }
    return this;
  }

  /** Returns the thread, with every register that was asked for until now. */
  ThreadAutomaton thread(Map<String, Long> initial) {
    return flow.thread(column.name(), registers.startingAt(initial));
  }

  Column column() {
    return column;
  }

  /** Returns the positions to which conditional branches lead. */
  BitSet branchSuccessors() {
    return branchSuccessors;
  }

  boolean isSymbolic(String name) {
    return symbolicRegisters.contains(name);
  }

  boolean uses(String register) {
    return registers.contains(register);
  }

  Expr.Reg register(String name) {
    return new Expr.Reg(registers.indexOf(name));
  }

  /** Returns a register that holds a value only within one statement. */
  Expr.Reg scratch() {
    return register("tmp");
  }

  ConditionRegister conditions() {
    return conditions;
  }

  Expr carry() {
    found.carry = true;
    return register(CARRY);
  }

  /** Sets the carry, unless no statement of the thread reads it. */
  void setCarry(Expr value) {
    if (assumed.carry) {
      assign(register(CARRY), value);
    }
  }

  void assign(Expr.Reg target, Expr value) {
    emit(new Command.Assign(target.index(), value));
  }

  void emit(Command command) {
    state = flow.add(state, command, span);
  }

  int positionOf(Token target) throws SyntaxException {
    return column.positionOf(target, position);
  }

  /** Goes to a position, with no instruction and so with no dependency. */
  void jump(int target) {
    flow.join(state, target);
    state = flow.newState();
  }

  /**
   * Goes on only where the condition holds.
   *
   * @return the state that is reached where it does not, for {@link #resume}
   */
  int fork(Expr condition) {
    int otherwise = flow.add(state, new Command.Assume(Exprs.not(condition)), span);
    emit(new Command.Assume(condition));
    branchSuccessors.set(position + 1);
    return otherwise;
  }

  void resume(int forked) {
    state = forked;
  }

  void call(int target) {
    found.returnPositions.add(position + 1);
    assign(register(RegisterNames.LINK), returnAddress(position + 1));
    jump(target);
  }

  /** Goes back to the call that the link register names. If it names none, the thread ends. */
  void returnFromCall() {
    for (int target : assumed.returnPositions) {
      Expr link = register(RegisterNames.LINK);
      int otherwise = fork(Exprs.apply(BinaryOp.EQUAL, link, returnAddress(target)));
      jump(target);
      resume(otherwise);
    }
    jump(column.statements().size());
  }

  private static Expr returnAddress(int position) {
    return Exprs.constant((long) Column.INSTRUCTION_BYTES * position);
  }
}
