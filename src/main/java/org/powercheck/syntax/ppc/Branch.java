package org.powercheck.syntax.ppc;

import static org.powercheck.syntax.ppc.ConditionRegister.EQ;
import static org.powercheck.syntax.ppc.ConditionRegister.GT;
import static org.powercheck.syntax.ppc.ConditionRegister.LT;
import static org.powercheck.syntax.ppc.ConditionRegister.SO;
import static org.powercheck.syntax.text.Exprs.apply;
import static org.powercheck.syntax.text.Exprs.not;

import java.util.Map;
import java.util.Optional;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Expr;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Exprs;
import org.powercheck.syntax.text.Token;

/**
 * A branch: some form of the architecture's {@code bc options,bit,target}.
 *
 * @param options the BO field, or {@link #OPERAND}
 * @param bit the bit tested within a field that is an optional operand, or {@link #OPERAND}
 */
record Branch(int options, int bit, BranchKind kind) implements Mnemonic {
  private static final int OPERAND = -1;
  private static final int IGNORE_BIT = 16;
  private static final int IF_SET = 8;
  private static final int IGNORE_COUNT = 4;
  private static final int IF_COUNT_ZERO = 2;
  private static final int ALWAYS = IGNORE_BIT | IGNORE_COUNT;

  static void register(Map<String, Mnemonic> table) {
    register(table, "b", ALWAYS, LT);
    table.put("bl", new Branch(ALWAYS, LT, BranchKind.CALL));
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
    table.put(name, new Branch(options, bit, BranchKind.JUMP));
    table.put(name.concat("lr"), new Branch(options, bit, BranchKind.RETURN));
    if ((options & IGNORE_COUNT) != 0) {
      table.put(name.concat("ctr"), new Branch(options, bit, BranchKind.COMPUTED_JUMP));
      table.put(name.concat("ctrl"), new Branch(options, bit, BranchKind.COMPUTED_CALL));
    }
  }

  @Override
  public void emit(Operands in, Translator out) throws SyntaxException {
    boolean labelled = kind == BranchKind.JUMP || kind == BranchKind.CALL;
    int chosen = options == OPERAND ? in.below(2 * IGNORE_BIT) : options;
    int tested = bit == OPERAND ? in.conditionBit() : bit;
    if (bit != OPERAND && (chosen & IGNORE_BIT) == 0) {
      tested += ConditionRegister.FIELD_BITS * in.optionalField(labelled ? 1 : 0);
    }
    Optional<Expr> condition =
        (chosen & ALWAYS) == ALWAYS
            ? Optional.empty()
            : Optional.of(condition(chosen, tested, out));
    Optional<Token> label = labelled ? Optional.of(in.token("a label")) : Optional.empty();
    if (!labelled) {
      in.skipOptional(4); // a hint for the branch predictor
    }
    out.emitter().branch(kind, label, condition);
  }

  private static Expr condition(int options, int bit, Translator out) {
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
}
