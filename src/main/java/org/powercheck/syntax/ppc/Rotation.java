package org.powercheck.syntax.ppc;

import static org.powercheck.program.BinaryOp.AND;
import static org.powercheck.program.BinaryOp.OR;
import static org.powercheck.program.BinaryOp.ROTATE_LEFT;
import static org.powercheck.program.BinaryOp.SHIFT_LEFT;
import static org.powercheck.program.BinaryOp.SHIFT_RIGHT_UNSIGNED;
import static org.powercheck.syntax.text.Exprs.apply;
import static org.powercheck.syntax.text.Exprs.constant;
import static org.powercheck.syntax.text.Exprs.signedWord;
import static org.powercheck.syntax.text.Exprs.unsignedWord;

import org.powercheck.program.Expr;
import org.powercheck.syntax.SyntaxException;

/** Logical shifts, rotations and masks. Bits are numbered from the highest, which is 0. */
enum Rotation implements Calculation.Function {
  SLW,
  SRW,
  SLD,
  SRD,
  SLWI,
  SRWI,
  SLDI,
  SRDI,
  EXTSWSLI,
  RLWINM,
  RLWNM,
  RLWIMI,
  ROTLW,
  ROTLWI,
  ROTRWI,
  CLRLWI,
  CLRRWI,
  CLRLSLWI,
  EXTLWI,
  EXTRWI,
  INSLWI,
  INSRWI,
  RLDICL,
  RLDICR,
  RLDIC,
  RLDIMI,
  RLDCL,
  RLDCR,
  ROTLD,
  ROTLDI,
  ROTRDI,
  CLRLDI,
  CLRRDI,
  CLRLSLDI,
  EXTLDI,
  EXTRDI,
  INSRDI;

  private static final int WORD = Integer.SIZE;
  private static final int DOUBLE = Long.SIZE;

  @Override
  public Expr value(Expr target, Operands in, Translator out) throws SyntaxException {
    Expr source = in.register();
    return switch (this) {
      case SLW -> unsignedWord(apply(SHIFT_LEFT, source, amount(in, WORD)));
      case SRW -> apply(SHIFT_RIGHT_UNSIGNED, unsignedWord(source), amount(in, WORD));
      case SLD -> apply(SHIFT_LEFT, source, amount(in, DOUBLE));
      case SRD -> apply(SHIFT_RIGHT_UNSIGNED, source, amount(in, DOUBLE));
      case SLWI -> unsignedWord(apply(SHIFT_LEFT, source, in.below(WORD)));
      case SRWI -> apply(SHIFT_RIGHT_UNSIGNED, unsignedWord(source), in.below(WORD));
      case SLDI -> apply(SHIFT_LEFT, source, in.below(DOUBLE));
      case SRDI -> apply(SHIFT_RIGHT_UNSIGNED, source, in.below(DOUBLE));
      case EXTSWSLI -> apply(SHIFT_LEFT, signedWord(source), in.below(DOUBLE));
      case RLWINM -> rotateWord(source, constant(in.below(WORD)), wordMask(in));
      case RLWNM -> rotateWord(source, in.register(), wordMask(in));
      case RLWIMI -> insert(target, WORD, source, in.below(WORD), wordMask(in));
      case ROTLW -> rotateWord(source, in.register(), mask(WORD, 0, WORD - 1));
      case ROTLWI -> rotate(WORD, source, in.below(WORD), 0, WORD - 1);
      case ROTRWI -> rotate(WORD, source, -in.below(WORD), 0, WORD - 1);
      case CLRLWI -> rotate(WORD, source, 0, in.below(WORD), WORD - 1);
      case CLRRWI -> rotate(WORD, source, 0, 0, WORD - 1 - in.below(WORD));
      case RLDICL -> rotate(DOUBLE, source, in.below(DOUBLE), in.below(DOUBLE), DOUBLE - 1);
      case RLDICR -> rotate(DOUBLE, source, in.below(DOUBLE), 0, in.below(DOUBLE));
      case RLDIC, RLDIMI -> {
        int shift = in.below(DOUBLE);
        long mask = mask(DOUBLE, in.below(DOUBLE), DOUBLE - 1 - shift);
        yield insert(this == RLDIC ? constant(0) : target, DOUBLE, source, shift, mask);
      }
      case RLDCL -> rotateDouble(source, in.register(), mask(DOUBLE, in.below(DOUBLE), DOUBLE - 1));
      case RLDCR -> rotateDouble(source, in.register(), mask(DOUBLE, 0, in.below(DOUBLE)));
      case ROTLD -> rotateDouble(source, in.register(), -1);
      case ROTLDI -> rotate(DOUBLE, source, in.below(DOUBLE), 0, DOUBLE - 1);
      case ROTRDI -> rotate(DOUBLE, source, -in.below(DOUBLE), 0, DOUBLE - 1);
      case CLRLDI -> rotate(DOUBLE, source, 0, in.below(DOUBLE), DOUBLE - 1);
      case CLRRDI -> rotate(DOUBLE, source, 0, 0, DOUBLE - 1 - in.below(DOUBLE));
      case CLRLSLWI, CLRLSLDI -> {
        int size = this == CLRLSLWI ? WORD : DOUBLE;
        int cleared = in.below(size);
        int shift = in.below(cleared + 1);
        yield rotate(size, source, shift, cleared - shift, size - 1 - shift);
      }
      case EXTLWI, EXTRWI, INSLWI, INSRWI -> bitField(WORD, target, source, in);
      case EXTLDI, EXTRDI, INSRDI -> bitField(DOUBLE, target, source, in);
    };
  }

  /** Extracts or inserts the field that the next operands give as a length and a first bit. */
  private Expr bitField(int size, Expr target, Expr source, Operands in) throws SyntaxException {
    int length = (int) in.immediate(1, size);
    int first = in.below(size);
    long field = mask(size, first, (first + length - 1) % size);
    return switch (this) {
      case EXTLWI, EXTLDI -> rotate(size, source, first, 0, length - 1);
      case EXTRWI, EXTRDI -> rotate(size, source, first + length, size - length, size - 1);
      case INSLWI -> insert(target, size, source, -first, field);
      default -> insert(target, size, source, -first - length, field);
    };
  }

  /** Takes a register as a shift, of which one bit more counts than the size needs. */
  static Expr amount(Operands in, int size) throws SyntaxException {
    return apply(AND, in.register(), 2L * size - 1);
  }

  /** Takes a first and a last bit, or the one number that GCC writes for them. */
  private static long wordMask(Operands in) throws SyntaxException {
    if (in.remaining() != 1) {
      return mask(WORD, in.below(WORD), in.below(WORD));
    }
    int bits = (int) in.immediate(Integer.MIN_VALUE, 0xffff_ffffL);
    int firstBits = bits & ~Integer.rotateRight(bits, 1);
    int lastBits = bits & ~Integer.rotateLeft(bits, 1);
    if (bits == -1) {
      return mask(WORD, 0, WORD - 1);
    }
    if (Integer.bitCount(firstBits) != 1) {
      throw in.invalid("a mask with one run of ones");
    }
    return mask(
        WORD, Integer.numberOfLeadingZeros(firstBits), Integer.numberOfLeadingZeros(lastBits));
  }

  /** Returns ones from one bit to another. A mask that wraps does so around all 64 bits. */
  private static long mask(int size, int first, int last) {
    long fromFirst = -1L >>> (DOUBLE - size + first);
    long toLast = -1L << (size - 1 - last);
    return first <= last ? fromFirst & toLast : fromFirst | toLast;
  }

  private static Expr rotate(int size, Expr source, int shift, int first, int last) {
    return insert(constant(0), size, source, shift, mask(size, first, last));
  }

  private static Expr insert(Expr target, int size, Expr source, int shift, long mask) {
    Expr amount = constant(Math.floorMod(shift, size));
    Expr rotated =
        size == WORD ? rotateWord(source, amount, mask) : rotateDouble(source, amount, mask);
    return apply(OR, apply(AND, target, ~mask), rotated);
  }

  private static Expr rotateDouble(Expr source, Expr amount, long mask) {
    return apply(AND, apply(ROTATE_LEFT, source, amount), mask);
  }

  /** A word is rotated as a doubleword that holds it twice. */
  private static Expr rotateWord(Expr source, Expr amount, long mask) {
    if (amount instanceof Expr.Const known && known.value() == 0 && mask >>> WORD == 0) {
      return apply(AND, source, mask);
    }
    return rotateDouble(
        apply(OR, apply(SHIFT_LEFT, source, WORD), unsignedWord(source)), amount, mask);
  }
}
