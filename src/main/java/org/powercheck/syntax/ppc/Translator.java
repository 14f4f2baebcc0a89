package org.powercheck.syntax.ppc;

import static org.powercheck.syntax.text.Exprs.apply;

import org.powercheck.program.Barrier;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Exprs;
import org.powercheck.syntax.text.Source;

/** Translates a thread's instructions into commands, one at a time and in any order. */
public final class Translator {
  private static final String CARRY = "ca";

  /** Always 0, but computed from the operands of every idle trap so far. */
  private static final String TRAPPED = "trap";

  private final Source source;
  private final Dialect dialect;
  private final Emitter emitter;
  private final ThreadNeeds assumed;
  private final ThreadNeeds found;
  private final ConditionRegister conditions;

  /** Meets the needs that {@code needs} holds now, and adds to it those that turn up. */
  public Translator(Source source, Dialect dialect, Emitter emitter, ThreadNeeds needs) {
    this.source = source;
    this.dialect = dialect;
    this.emitter = emitter;
    this.assumed = needs.copy();
    this.found = needs;
    this.conditions = new ConditionRegister(emitter, assumed.splitFields, found.splitFields);
  }

  /** Tells the emitter what an instruction does. */
  public void translate(WrittenInstruction instruction) throws SyntaxException {
    source.checkStop();
    Operands operands = new Operands(source, instruction, dialect, emitter);
    Mnemonics.requireKnown(source, instruction.mnemonic()).emit(operands, this);
    operands.finish();
  }

  Emitter emitter() {
    return emitter;
  }

  Expr.Reg register(String name) {
    return emitter.register(name);
  }

  /** Returns a register that holds a value only within one instruction. */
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

  /** Sets the carry, unless no instruction of the thread reads it. */
  void setCarry(Expr value) {
    if (assumed.carry) {
      assign(register(CARRY), value);
    }
  }

  /** Makes every later {@code isync} wait for an operand of a trap that never fires. */
  void awaitAtIsync(Expr operand) {
    found.idleTrap = true;
    Expr.Reg trapped = register(TRAPPED);
    assign(trapped, apply(BinaryOp.OR, trapped, apply(BinaryOp.XOR, operand, operand)));
  }

  /**
   * Emits a barrier, after a branch on the operands of any idle traps. The branch adds nothing to a
   * {@code sync} or {@code lwsync}, but lets a repair exchange the three for one another.
   */
  void fence(Barrier barrier) {
    if (barrier != Barrier.EIEIO && assumed.idleTrap) {
      emit(new Command.Assume(Exprs.not(register(TRAPPED))));
    }
    emit(new Command.Fence(barrier));
  }

  void assign(Expr.Reg target, Expr value) {
    emit(new Command.Assign(target.index(), value));
  }

  void emit(Command command) {
    emitter.emit(command);
  }
}
