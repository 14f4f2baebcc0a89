package org.powercheck.syntax.ppc;

import java.util.Locale;
import java.util.Map;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Expr;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Exprs;

/**
 * An instruction that sets the general register named first. Its record form, with a final dot,
 * also compares all 64 bits of the result with 0 in cr0.
 */
record Calculation(Function function, boolean recorded) implements Mnemonic {
  /** What such an instruction computes. */
  interface Function {
    /** Returns the mnemonic without a dot, in upper case. */
    String name();

    /** Whether the instruction exists in the record form, or else in the plain one. */
    default boolean hasForm(boolean recorded) {
      return true;
    }

    /** Takes the operands after the target, and returns the target's new value. */
    Expr value(Expr target, Operands in, Translator out) throws SyntaxException;
  }

  static void register(Map<String, Mnemonic> table, Function[] family) {
    for (Function function : family) {
      String name = function.name().toLowerCase(Locale.ROOT);
      if (function.hasForm(false)) {
        table.put(name, new Calculation(function, false));
      }
      if (function.hasForm(true)) {
        table.put(name.concat("."), new Calculation(function, true));
      }
    }
  }

  @Override
  public void emit(Operands operands, Translator out) throws SyntaxException {
    Expr.Reg target = operands.register();
    out.assign(target, function.value(target, operands, out));
    if (recorded) {
      out.conditions().compare(0, BinaryOp.LESS, target, Exprs.ZERO);
    }
  }
}
