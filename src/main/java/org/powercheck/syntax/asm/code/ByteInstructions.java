package org.powercheck.syntax.asm.code;

import static org.powercheck.syntax.text.Exprs.apply;

import java.util.function.IntFunction;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.UnaryOp;
import org.powercheck.program.Width;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.asm.values.Commands;
import org.powercheck.syntax.text.Exprs;

/** The instructions that treat a register as eight bytes: to reverse, count or compare them. */
final class ByteInstructions {
  private static final long LOW_BITS_OF_WORD = 0x0101_0101L;

  private ByteInstructions() {}

  /** Emits an instruction and returns true, if it is one of these. */
  static boolean translate(NumberedOperands in) throws SyntaxException {
    String name = in.line().instruction().mnemonic().text();
    switch (name) {
      case "lhbrx", "sthbrx" -> reversed(in, name, Width.HALF);
      case "lwbrx", "stwbrx" -> reversed(in, name, Width.WORD);
      case "ldbrx", "stdbrx" -> reversed(in, name, Width.DOUBLE);
      case "popcntb" -> {
        Expr source = in.general(1);
        assign(in, bytes(Long.BYTES, at -> apply(UnaryOp.BIT_COUNT, byteOf(source, at))));
      }
      case "cmpb" -> {
        Expr difference = apply(BinaryOp.XOR, in.general(1), in.general(2));
        assign(
            in,
            bytes(
                Long.BYTES,
                at -> apply(BinaryOp.MULTIPLY, Exprs.not(byteOf(difference, at)), 0xff)));
      }
      case "prtyd" -> assign(in, parity(in.general(1), LOW_BITS_OF_WORD * 0x1_0000_0001L));
      case "prtyw" -> {
        Expr high = parity(in.general(1), LOW_BITS_OF_WORD << Integer.SIZE);
        assign(in, Commands.insert(parity(in.general(1), LOW_BITS_OF_WORD), Integer.BYTES, high));
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private static void reversed(NumberedOperands in, String name, Width width)
      throws SyntaxException {
    Expr.Reg data = in.general(0);
    Expr turned = bytes(width.span(), at -> byteOf(data, width.span() - 1 - at));
    if (name.startsWith("l")) {
      in.out().emit(new Command.Load(data.index(), in.address(), width, false));
      assign(in, turned);
    } else {
      in.out().emit(new Command.Store(in.address(), turned, width));
    }
  }

  private static Expr parity(Expr value, long bits) {
    return apply(BinaryOp.AND, apply(UnaryOp.BIT_COUNT, apply(BinaryOp.AND, value, bits)), 1);
  }

  private static Expr byteOf(Expr value, int index) {
    return Commands.extract(value, index, 1);
  }

  private static Expr bytes(int count, IntFunction<Expr> byteAt) {
    Expr value = Exprs.ZERO;
    for (int index = 0; index < count; index++) {
      value = Commands.insert(value, index, byteAt.apply(index));
    }
    return value;
  }

  private static void assign(NumberedOperands in, Expr value) throws SyntaxException {
    in.out().emit(new Command.Assign(in.general(0).index(), value));
  }
}
