package org.powercheck.syntax.ppc;

import static org.powercheck.syntax.text.Exprs.apply;
import static org.powercheck.syntax.text.Exprs.constant;
import static org.powercheck.syntax.text.Exprs.signedWord;
import static org.powercheck.syntax.text.Exprs.unsignedWord;

import org.powercheck.program.BinaryOp;
import org.powercheck.program.Expr;
import org.powercheck.program.UnaryOp;
import org.powercheck.syntax.SyntaxException;

/**
 * Arithmetic without a carry. Where the architecture leaves the upper half of a word's result
 * undefined, it extends the lower half as the operation's signedness suggests.
 */
enum Arithmetic implements Calculation.Function {
  LI,
  LIS,
  PLI,
  PADDI,
  ADDI,
  ADDIS,
  SUBI,
  SUBIS,
  ADD,
  SUB,
  SUBF,
  NEG,
  MULLI,
  MULLW,
  MULLD,
  MULHW,
  MULHWU,
  MULHD,
  MULHDU,
  MADDLD,
  DIVW,
  DIVWU,
  DIVD,
  DIVDU,
  MODSW,
  MODUW,
  MODSD,
  MODUD;

  @Override
  public boolean hasForm(boolean recorded) {
    return switch (this) {
      case LI,
          LIS,
          PLI,
          PADDI,
          ADDI,
          ADDIS,
          SUBI,
          SUBIS,
          MULLI,
          MADDLD,
          MODSW,
          MODUW,
          MODSD,
          MODUD ->
          !recorded;
      default -> true;
    };
  }

  @Override
  public Expr value(Expr target, Operands in, Translator out) throws SyntaxException {
    return switch (this) {
      case LI, PLI -> constant(in.immediate());
      case LIS -> constant(in.upperHalf(true));
      case ADDI -> apply(BinaryOp.ADD, in.registerOrZero(), in.immediate());
      case PADDI -> {
        Expr sum = apply(BinaryOp.ADD, in.registerOrZero(), in.immediate());
        in.skipOptional(1); // 1 would add the instruction's own address
        yield sum;
      }
      case ADDIS -> apply(BinaryOp.ADD, in.registerOrZero(), in.upperHalf(true));
      case SUBI -> apply(BinaryOp.SUBTRACT, in.registerOrZero(), in.immediate());
      case SUBIS -> apply(BinaryOp.SUBTRACT, in.registerOrZero(), in.upperHalf(true));
      case ADD -> whole(BinaryOp.ADD, in);
      case SUB -> whole(BinaryOp.SUBTRACT, in);
      case SUBF -> {
        Expr subtrahend = in.register();
        yield apply(BinaryOp.SUBTRACT, in.register(), subtrahend);
      }
      case NEG -> apply(UnaryOp.NEGATE, in.register());
      case MULLI -> apply(BinaryOp.MULTIPLY, in.register(), in.immediate());
      case MULLW -> signed(BinaryOp.MULTIPLY, in);
      case MULLD -> whole(BinaryOp.MULTIPLY, in);
      case MULHW -> apply(BinaryOp.SHIFT_RIGHT, signed(BinaryOp.MULTIPLY, in), Integer.SIZE);
      case MULHWU ->
          apply(BinaryOp.SHIFT_RIGHT_UNSIGNED, unsigned(BinaryOp.MULTIPLY, in), Integer.SIZE);
      case MULHD -> whole(BinaryOp.MULTIPLY_HIGH, in);
      case MULHDU -> whole(BinaryOp.MULTIPLY_HIGH_UNSIGNED, in);
      case MADDLD -> apply(BinaryOp.ADD, whole(BinaryOp.MULTIPLY, in), in.register());
      case DIVW -> signed(BinaryOp.DIVIDE, in);
      case DIVWU -> unsigned(BinaryOp.DIVIDE_UNSIGNED, in);
      case DIVD -> whole(BinaryOp.DIVIDE, in);
      case DIVDU -> whole(BinaryOp.DIVIDE_UNSIGNED, in);
      case MODSW -> signed(BinaryOp.REMAINDER, in);
      case MODUW -> unsigned(BinaryOp.REMAINDER_UNSIGNED, in);
      case MODSD -> whole(BinaryOp.REMAINDER, in);
      case MODUD -> whole(BinaryOp.REMAINDER_UNSIGNED, in);
    };
  }

  /** Applies an operation to the next two registers. */
  static Expr whole(BinaryOp op, Operands in) throws SyntaxException {
    return apply(op, in.register(), in.register());
  }

  private static Expr signed(BinaryOp op, Operands in) throws SyntaxException {
    return apply(op, signedWord(in.register()), signedWord(in.register()));
  }

  private static Expr unsigned(BinaryOp op, Operands in) throws SyntaxException {
    return apply(op, unsignedWord(in.register()), unsignedWord(in.register()));
  }
}
