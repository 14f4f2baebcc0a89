package org.powercheck.syntax.litmus;

import static org.powercheck.syntax.litmus.ConditionRegister.EQ;
import static org.powercheck.syntax.litmus.ConditionRegister.GT;
import static org.powercheck.syntax.litmus.ConditionRegister.LT;
import static org.powercheck.syntax.litmus.ConditionRegister.SO;
import static org.powercheck.syntax.text.Exprs.apply;
import static org.powercheck.syntax.text.Exprs.not;

import java.util.Map;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Expr;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Exprs;

/**
 * A branch: some form of the architecture's {@code bc options,bit,target}.
 *
 * @param options the BO field, or {@link #OPERAND}
 * @param bit the bit tested within a field that is an optional operand, or {@link #OPERAND}
 */
record Branch(int options, int bit, Target target) implements Mnemonic {
  private static final int OPERAND = -1;
  private static final int IGNORE_BIT = 16;
  private static final int IF_SET = 8;
  private static final int IGNORE_COUNT = 4;
  private static final int IF_COUNT_ZERO = 2;
  private static final int ALWAYS = IGNORE_BIT | IGNORE_COUNT;

  /** Where a branch goes. */
  enum Target {
    LABEL,
    CALL,
    RETURN
  }

  static void register(Map<String, Mnemonic> table) {
    register(table, "b", ALWAYS, LT);
    table.put("bl", new Branch(ALWAYS, LT, Target.CALL));
    register(table, "bc", OPERAND, OPERAND);
    registerPair(table, "blt", "bge", LT);
    registerPair(table, "bgt", "ble", GT);
    registerPair(table, "beq", "bne", EQ);
    registerPair(table, "bso", "bns", SO);
    registerPair(table, "bun", "bnu", SO);
    registerPair(table, "bt", "bf", OPERAND);
    register(table, "bnl", IGNORE_COUNT, LT);
    register(table, "bng", IGNORE_COUNT, GT);
    register(table, "bdnz", IGNORE_BIT, LT);
    register(table, "bdnzt", IF_SET, OPERAND);
    register(table, "bdnzf", 0, OPERAND);
    register(table, "bdz", IF_COUNT_ZERO | IGNORE_BIT, LT);
    register(table, "bdzt", IF_COUNT_ZERO | IF_SET, OPERAND);
    register(table, "bdzf", IF_COUNT_ZERO, OPERAND);
  }

  private static void registerPair(
      Map<String, Mnemonic> table, String ifSet, String ifClear, int bit) {
    register(table, ifSet, IGNORE_COUNT | IF_SET, bit);
    register(table, ifClear, IGNORE_COUNT, bit);
  }

  private static void register(Map<String, Mnemonic> table, String name, int options, int bit) {
    table.put(name, new Branch(options, bit, Target.LABEL));
    table.put(name.concat("lr"), new Branch(options, bit, Target.RETURN));
  }

  @Override
  public void emit(Operands in, Assembler out) throws SyntaxException {
    int chosen = options == OPERAND ? in.below(2 * IGNORE_BIT) : options;
    int tested = bit == OPERAND ? in.conditionBit() : bit;
    if (bit != OPERAND && (chosen & IGNORE_BIT) == 0) {
      tested += ConditionRegister.FIELD_BITS * in.optionalField(target == Target.RETURN ? 0 : 1);
    }
    if ((chosen & ALWAYS) == ALWAYS) {
      go(in, out, false);
    } else {
      int notTaken = out.fork(condition(chosen, tested, out));
      go(in, out, true);
      out.resume(notTaken);
    }
  }

  private static Expr condition(int options, int bit, Assembler out) {
    if ((options & IGNORE_COUNT) != 0) {
      Expr set = out.conditions().test(bit);
      return (options & IF_SET) != 0 ? set : not(set);
    }
    Expr.Reg count = out.register(RegisterNames.COUNT);
    out.assign(count, apply(BinaryOp.SUBTRACT, count, 1));
    Expr counted = (options & IF_COUNT_ZERO) != 0 ? not(count) : count;
    return (options & IGNORE_BIT) != 0
        ? counted
        : new Expr.Select(counted, condition(options | IGNORE_COUNT, bit, out), Exprs.ZERO);
  }

  private void go(Operands in, Assembler out, boolean conditional) throws SyntaxException {
    if (target == Target.RETURN) {
      in.skipOptional(4); // a hint for the branch predictor
      out.returnFromCall();
      return;
    }
    int position = out.positionOf(in.token("a label"));
    if (conditional) {
      out.branchSuccessors().set(position);
    }
    if (target == Target.CALL) {
      out.call(position);
    } else {
      out.jump(position);
    }
  }
}
