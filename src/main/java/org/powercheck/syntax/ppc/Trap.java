package org.powercheck.syntax.ppc;

import static org.powercheck.syntax.text.Exprs.apply;

import java.util.Map;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Expr;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Exprs;

/**
 * A trap: some form of the architecture's {@code tw tests,a,b}. One that can never fire is
 * <em>idle</em>, and all that it does is to hold up a later {@code isync}.
 *
 * @param tests the TO field, which has a bit for each comparison that fires, or {@link #OPERAND}
 */
record Trap(int tests, boolean word, boolean immediate) implements Mnemonic {
  private static final int OPERAND = -1;
  private static final int LT = 16;
  private static final int GT = 8;
  private static final int EQ = 4;
  private static final int LLT = 2;
  private static final int LGT = 1;
  private static final int ALL = 31;

  static void register(Map<String, Mnemonic> table) {
    table.put("trap", (in, out) -> out.emitter().trap(in.mnemonic(), Exprs.ONE));
    register(table, OPERAND, "");
    register(table, ALL, "u");
    register(table, EQ, "eq");
    register(table, LT | GT, "ne");
    register(table, LT, "lt");
    register(table, GT, "gt");
    register(table, LT | EQ, "le", "ng");
    register(table, GT | EQ, "ge", "nl");
    register(table, LLT, "llt");
    register(table, LGT, "lgt");
    register(table, LLT | EQ, "lle", "lng");
    register(table, LGT | EQ, "lge", "lnl");
  }

  private static void register(Map<String, Mnemonic> table, int tests, String... suffixes) {
    for (String suffix : suffixes) {
      table.put("tw".concat(suffix), new Trap(tests, true, false));
      table.put("tw".concat(suffix).concat("i"), new Trap(tests, true, true));
      table.put("td".concat(suffix), new Trap(tests, false, false));
      table.put("td".concat(suffix).concat("i"), new Trap(tests, false, true));
    }
  }

  @Override
  public void emit(Operands in, Translator out) throws SyntaxException {
    int chosen = tests == OPERAND ? in.below(ALL + 1) : tests;
    Expr a = in.register();
    Expr b = immediate ? Exprs.constant(in.immediate()) : in.register();
    if (chosen == 0 || (a.equals(b) && (chosen & EQ) == 0)) {
      out.awaitAtIsync(a.equals(b) || immediate ? a : apply(BinaryOp.OR, a, b));
    } else if ((chosen & EQ) != 0 && (a.equals(b) || chosen == ALL)) {
      out.emitter().trap(in.mnemonic(), Exprs.ONE);
    } else {
      // Extending the sign keeps the unsigned order of words too.
      Expr fires =
          word ? fires(chosen, Exprs.signedWord(a), Exprs.signedWord(b)) : fires(chosen, a, b);
      out.emitter().trap(in.mnemonic(), fires);
    }
  }

  private static Expr fires(int tests, Expr a, Expr b) {
    Expr any = or(Exprs.ZERO, tests & LT, apply(BinaryOp.LESS, a, b));
    any = or(any, tests & GT, apply(BinaryOp.LESS, b, a));
    any = or(any, tests & EQ, apply(BinaryOp.EQUAL, a, b));
    any = or(any, tests & LLT, apply(BinaryOp.LESS_UNSIGNED, a, b));
    return or(any, tests & LGT, apply(BinaryOp.LESS_UNSIGNED, b, a));
  }

  private static Expr or(Expr any, int selected, Expr comparison) {
    return selected == 0 ? any : apply(BinaryOp.OR, any, comparison);
  }
}
