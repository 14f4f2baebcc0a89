package org.powercheck.syntax.asm.code;

import static org.powercheck.syntax.text.Exprs.apply;

import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Width;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.ppc.Emitter;
import org.powercheck.syntax.text.Exprs;

/**
 * The vector and floating-point instructions with which compilers clear and copy memory. A vector
 * register is two registers, of which half 0 is the upper; an access to it is two accesses.
 */
final class VectorMoves {
  private static final int VECTORS = 32;
  private static final long EACH_BYTE = 0x0101_0101_0101_0101L;

  private final NumberedOperands in;
  private final Emitter out;
  private final String name;

  private VectorMoves(NumberedOperands in) {
    this.in = in;
    out = in.out();
    name = in.line().instruction().mnemonic().text();
  }

  /** Emits an instruction and returns true, if it is one of these. */
  static boolean translate(NumberedOperands in) throws SyntaxException {
    VectorMoves moves = new VectorMoves(in);
    return moves.access() || moves.computation();
  }

  private boolean access() throws SyntaxException {
    switch (name) {
      case "lfd", "lfdx", "stfd", "stfdx", "lxsdx", "stxsdx" -> transfer(half(0, 0), in.address());
      case "lxvd2x", "stxvd2x" -> transfer(0, in.address());
      case "lxv", "stxv", "lxvx", "stxvx" -> transfer(1, in.address());
      case "lvx", "stvx" -> transfer(1, apply(BinaryOp.AND, in.address(), -2 * Long.BYTES));
      case "lxvw4x" -> {
        transfer(0, in.address());
        set(swapWords(half(0, 0)), swapWords(half(0, 1)));
      }
      case "stxvw4x" -> {
        Expr second = apply(BinaryOp.ADD, in.address(), Long.BYTES);
        out.emit(new Command.Store(in.address(), swapWords(half(0, 0)), Width.DOUBLE));
        out.emit(new Command.Store(second, swapWords(half(0, 1)), Width.DOUBLE));
      }
      case "lxvdsx" -> {
        transfer(half(0, 0), in.address());
        set(half(0, 0), half(0, 0));
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean computation() throws SyntaxException {
    switch (name) {
      case "fmr" -> assign(half(0, 0), half(1, 0));
      case "vmr" -> set(half(1, 0), half(1, 1));
      case "xxswapd" -> set(half(1, 1), half(1, 0));
      case "xxmrghd" -> set(half(1, 0), half(2, 0));
      case "xxmrgld" -> set(half(1, 1), half(2, 1));
      case "xxspltd" -> set(half(1, in.number(2) & 1), half(1, in.number(2) & 1));
      case "xxpermdi" -> set(half(1, (in.number(3) >> 1) & 1), half(2, in.number(3) & 1));
      case "xxlor", "vor" -> combine(BinaryOp.OR);
      case "xxlxor", "vxor" -> combine(BinaryOp.XOR);
      case "xxland", "vand" -> combine(BinaryOp.AND);
      case "vaddudm" -> combine(BinaryOp.ADD);
      case "xxleqv" -> {
        combine(BinaryOp.XOR);
        set(Exprs.complement(half(0, 0)), Exprs.complement(half(0, 1)));
      }
      case "vspltisb", "xxspltib" -> splat((in.number(1) & 0xff) * EACH_BYTE);
      case "vspltisw" -> splat(Integer.toUnsignedLong((int) in.number(1)) * 0x1_0000_0001L);
      case "mtfprd" -> assign(half(0, 0), in.general(1));
      case "mffprd" -> assign(in.general(0), half(1, 0));
      case "mtfprwz" -> assign(half(0, 0), Exprs.unsignedWord(in.general(1)));
      case "mffprwz" -> assign(in.general(0), Exprs.unsignedWord(half(1, 0)));
      case "mfvsrld" -> assign(in.general(0), half(1, 1));
      default -> {
        return false;
      }
    }
    return true;
  }

  /** The names are those of {@code mtvsrd}, whose registers the 32 vector registers end. */
  private Expr.Reg half(int operand, long half) throws SyntaxException {
    boolean isVector = name.startsWith("v") || name.equals("lvx") || name.equals("stvx");
    int number =
        isVector
            ? VECTORS + in.registerNumber(operand, VECTORS)
            : in.registerNumber(operand, 2 * VECTORS);
    return out.register("vs" + number + (half == 0 ? "" : ".1"));
  }

  /** Loads or stores both halves, the one given at the lower address. */
  private void transfer(int lower, Expr address) throws SyntaxException {
    transfer(half(0, lower), address);
    transfer(half(0, 1 - lower), apply(BinaryOp.ADD, address, Long.BYTES));
  }

  private void transfer(Expr.Reg half, Expr address) {
    out.emit(
        name.startsWith("l")
            ? new Command.Load(half.index(), address, Width.DOUBLE, false)
            : new Command.Store(address, half, Width.DOUBLE));
  }

  private static Expr swapWords(Expr half) {
    return apply(BinaryOp.ROTATE_LEFT, half, Integer.SIZE);
  }

  private void combine(BinaryOp op) throws SyntaxException {
    set(apply(op, half(1, 0), half(2, 0)), apply(op, half(1, 1), half(2, 1)));
  }

  private void splat(long half) throws SyntaxException {
    set(Exprs.constant(half), Exprs.constant(half));
  }

  private void set(Expr upper, Expr lower) throws SyntaxException {
    Expr.Reg kept = out.register("tmp");
    assign(kept, lower);
    assign(half(0, 0), upper);
    assign(half(0, 1), kept);
  }

  private void assign(Expr.Reg target, Expr value) {
    out.emit(new Command.Assign(target.index(), value));
  }
}
