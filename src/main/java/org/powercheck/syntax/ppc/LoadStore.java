package org.powercheck.syntax.ppc;

import static org.powercheck.syntax.text.Exprs.apply;

import java.util.Map;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.UnaryOp;
import org.powercheck.program.Width;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Exprs;

/**
 * A load or a store.
 *
 * @param indexed whether the address is a sum of two registers, and not of a register and a number
 * @param update whether the base register is set to the address
 */
record LoadStore(Kind kind, Width width, boolean indexed, boolean update) implements Mnemonic {
  /** What an access does with its first operand. */
  enum Kind {
    LOAD,
    LOAD_SIGNED,
    LOAD_RESERVED,
    LOAD_MULTIPLE,
    STORE,
    STORE_CONDITIONAL,
    STORE_MULTIPLE
  }

  static void register(Map<String, Mnemonic> table) {
    register(table, Width.BYTE, "lbz", "stb");
    register(table, Width.HALF, "lhz", "sth");
    register(table, Width.WORD, "lwz", "stw");
    register(table, Width.DOUBLE, "ld", "std");
    registerForms(table, "lha", Kind.LOAD_SIGNED, Width.HALF);
    registerForms(table, "lwa", Kind.LOAD_SIGNED, Width.WORD);
    table.remove("lwau"); // the one form that the architecture lacks
    table.put("lmw", new LoadStore(Kind.LOAD_MULTIPLE, Width.WORD, false, false));
    table.put("stmw", new LoadStore(Kind.STORE_MULTIPLE, Width.WORD, false, false));
  }

  private static void register(
      Map<String, Mnemonic> table, Width width, String load, String store) {
    registerForms(table, load, Kind.LOAD, width);
    registerForms(table, store, Kind.STORE, width);
    table.put(
        load.substring(0, 2).concat("arx"), new LoadStore(Kind.LOAD_RESERVED, width, true, false));
    table.put(store.concat("cx."), new LoadStore(Kind.STORE_CONDITIONAL, width, true, false));
  }

  private static void registerForms(
      Map<String, Mnemonic> table, String name, Kind kind, Width width) {
    table.put(name, new LoadStore(kind, width, false, false));
    table.put(name.concat("u"), new LoadStore(kind, width, false, true));
    table.put(name.concat("x"), new LoadStore(kind, width, true, false));
    table.put(name.concat("ux"), new LoadStore(kind, width, true, true));
  }

  @Override
  public void emit(Operands in, Translator out) throws SyntaxException {
    String name = in.registerName();
    Expr.Reg data = out.register(name);
    Expr displacement = indexed ? Exprs.ZERO : Exprs.constant(in.immediate());
    Expr base = indexed ? in.registerOrZero() : in.base();
    if (update && !(base instanceof Expr.Reg)) {
      throw in.invalid("a base register that it can update");
    }
    Expr address = apply(BinaryOp.ADD, base, indexed ? in.register() : displacement);
    switch (kind) {
      case LOAD, LOAD_SIGNED -> load(data, base, address, out);
      case LOAD_RESERVED -> {
        in.skipOptional(2); // a hint that the location is a lock
        out.emit(new Command.Load(data.index(), address, width, true));
      }
      case STORE -> {
        out.emit(new Command.Store(address, data, width));
        if (update) {
          out.assign((Expr.Reg) base, address);
        }
      }
      case STORE_CONDITIONAL -> {
        int flag = out.conditions().field(0).index();
        out.emit(new Command.StoreConditional(flag, address, data, width));
        out.conditions().written(0);
      }
      case LOAD_MULTIPLE, STORE_MULTIPLE -> multiple(name, base, address, in, out);
    }
  }

  /** The base is updated first, so that it does not depend on the value loaded. */
  private void load(Expr.Reg target, Expr base, Expr address, Translator out) {
    if (update) {
      out.assign((Expr.Reg) base, address);
    }
    out.emit(new Command.Load(target.index(), update ? base : address, width, false));
    if (kind == Kind.LOAD_SIGNED) {
      UnaryOp extend = width == Width.HALF ? UnaryOp.SIGN_EXTEND_16 : UnaryOp.SIGN_EXTEND_32;
      out.assign(target, apply(extend, target));
    }
  }

  /** Loads or stores the registers from the first up to r31, at consecutive words. */
  private void multiple(String firstName, Expr base, Expr start, Operands in, Translator out)
      throws SyntaxException {
    int first = RegisterNames.generalNumber(firstName).orElse(-1);
    if (first < 0) {
      throw in.invalid("numbered registers before the base");
    }
    for (int number = first; number < RegisterNames.GENERAL_COUNT; number++) {
      Expr.Reg data = out.register(RegisterNames.general(number));
      Expr address = apply(BinaryOp.ADD, start, (long) width.span() * (number - first));
      if (kind == Kind.STORE_MULTIPLE) {
        out.emit(new Command.Store(address, data, width));
      } else if (data.equals(base)) {
        throw in.invalid("a base register that it does not load");
      } else {
        out.emit(new Command.Load(data.index(), address, width, false));
      }
    }
  }
}
