package org.powercheck.syntax.ppc;

import static org.powercheck.syntax.ppc.Arithmetic.whole;
import static org.powercheck.syntax.text.Exprs.apply;
import static org.powercheck.syntax.text.Exprs.complement;
import static org.powercheck.syntax.text.Exprs.constant;
import static org.powercheck.syntax.text.Exprs.signedWord;
import static org.powercheck.syntax.text.Exprs.unsignedWord;

import org.powercheck.program.BinaryOp;
import org.powercheck.program.Expr;
import org.powercheck.program.UnaryOp;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Exprs;

/** Bitwise operations, extensions, counts, and selections by a condition bit. */
enum Logic implements Calculation.Function {
  MR,
  NOT,
  AND,
  OR,
  XOR,
  NAND,
  NOR,
  EQV,
  ANDC,
  ORC,
  ANDI,
  ORI,
  XORI,
  ANDIS,
  ORIS,
  XORIS,
  EXTSB,
  EXTSH,
  EXTSW,
  CNTLZW,
  CNTLZD,
  CNTTZW,
  CNTTZD,
  POPCNTW,
  POPCNTD,
  ISEL,
  ISELLT,
  ISELGT,
  ISELEQ,
  SETB,
  SETBC,
  SETBCR,
  SETNBC,
  SETNBCR;

  @Override
  public boolean hasForm(boolean recorded) {
    return switch (this) {
      case ANDI, ANDIS -> recorded;
      case ORI, XORI, ORIS, XORIS, POPCNTW, POPCNTD, ISEL, ISELLT, ISELGT, ISELEQ -> !recorded;
      case SETB, SETBC, SETBCR, SETNBC, SETNBCR -> !recorded;
      default -> true;
    };
  }

  @Override
  public Expr value(Expr target, Operands in, Translator out) throws SyntaxException {
    ConditionRegister cr = out.conditions();
    return switch (this) {
      case MR -> in.register();
      case NOT -> complement(in.register());
      case AND -> whole(BinaryOp.AND, in);
      case OR -> whole(BinaryOp.OR, in);
      case XOR -> whole(BinaryOp.XOR, in);
      case NAND -> complement(whole(BinaryOp.AND, in));
      case NOR -> complement(whole(BinaryOp.OR, in));
      case EQV -> complement(whole(BinaryOp.XOR, in));
      case ANDC -> apply(BinaryOp.AND, in.register(), complement(in.register()));
      case ORC -> apply(BinaryOp.OR, in.register(), complement(in.register()));
      case ANDI -> apply(BinaryOp.AND, in.register(), in.immediate());
      case ORI -> apply(BinaryOp.OR, in.register(), in.immediate());
      case XORI -> apply(BinaryOp.XOR, in.register(), in.immediate());
      case ANDIS -> apply(BinaryOp.AND, in.register(), in.upperHalf(false));
      case ORIS -> apply(BinaryOp.OR, in.register(), in.upperHalf(false));
      case XORIS -> apply(BinaryOp.XOR, in.register(), in.upperHalf(false));
      case EXTSB -> apply(UnaryOp.SIGN_EXTEND_8, in.register());
      case EXTSH -> apply(UnaryOp.SIGN_EXTEND_16, in.register());
      case EXTSW -> signedWord(in.register());
      case CNTLZW -> {
        Expr zeros = apply(UnaryOp.LEADING_ZEROS, unsignedWord(in.register()));
        yield apply(BinaryOp.SUBTRACT, zeros, Integer.SIZE);
      }
      case CNTLZD -> apply(UnaryOp.LEADING_ZEROS, in.register());
      case CNTTZW -> trailingZeros(apply(BinaryOp.OR, in.register(), 1L << Integer.SIZE));
      case CNTTZD -> trailingZeros(in.register());
      case POPCNTW -> bitsInEachWord(in.register());
      case POPCNTD -> apply(UnaryOp.BIT_COUNT, in.register());
      case ISEL -> select(in.registerOrZero(), in.register(), cr.test(in.conditionBit()));
      case ISELLT -> select(in.registerOrZero(), in.register(), cr.test(ConditionRegister.LT));
      case ISELGT -> select(in.registerOrZero(), in.register(), cr.test(ConditionRegister.GT));
      case ISELEQ -> select(in.registerOrZero(), in.register(), cr.test(ConditionRegister.EQ));
      case SETB -> {
        int first = ConditionRegister.FIELD_BITS * in.numbered("cr", ConditionRegister.FIELDS);
        yield select(constant(-1), cr.bit(first + ConditionRegister.GT), cr.test(first));
      }
      case SETBC -> cr.bit(in.conditionBit());
      case SETBCR -> Exprs.not(cr.test(in.conditionBit()));
      case SETNBC -> select(constant(-1), Exprs.ZERO, cr.test(in.conditionBit()));
      case SETNBCR -> select(Exprs.ZERO, constant(-1), cr.test(in.conditionBit()));
    };
  }

  private static Expr select(Expr ifSet, Expr ifClear, Expr bit) {
    return new Expr.Select(bit, ifSet, ifClear);
  }

  private static Expr trailingZeros(Expr value) {
    Expr below = apply(BinaryOp.AND, complement(value), apply(BinaryOp.SUBTRACT, value, 1));
    return apply(UnaryOp.BIT_COUNT, below);
  }

  private static Expr bitsInEachWord(Expr value) {
    Expr high = apply(UnaryOp.BIT_COUNT, apply(BinaryOp.SHIFT_RIGHT_UNSIGNED, value, Integer.SIZE));
    Expr low = apply(UnaryOp.BIT_COUNT, unsignedWord(value));
    return apply(BinaryOp.OR, apply(BinaryOp.SHIFT_LEFT, high, Integer.SIZE), low);
  }
}
