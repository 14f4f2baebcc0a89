package org.powercheck.syntax.ppc;

import static org.powercheck.syntax.ppc.ConditionRegister.FIELDS;
import static org.powercheck.syntax.ppc.ConditionRegister.FIELD_BITS;
import static org.powercheck.syntax.text.Exprs.apply;

import org.powercheck.program.BinaryOp;
import org.powercheck.program.Expr;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Exprs;

/** Moves to and from the special registers, and the vector registers in which GCC parks values. */
enum SpecialMove implements Mnemonic {
  MTLR,
  MFLR,
  MTCTR,
  MFCTR,
  MFCR,
  MFOCRF,
  MTCR,
  MTCRF,
  MTOCRF,
  MCRF,
  MTVSRD,
  MTVSRWZ,
  MTVSRWA,
  MFVSRD,
  MFVSRWZ;

  private static final int ALL_FIELDS = 0xff;
  private static final int VECTOR_REGISTERS = 64;

  @Override
  public void emit(Operands in, Translator out) throws SyntaxException {
    ConditionRegister cr = out.conditions();
    switch (this) {
      case MTLR -> out.assign(out.register(RegisterNames.LINK), in.register());
      case MFLR -> out.assign(in.register(), out.register(RegisterNames.LINK));
      case MTCTR -> out.assign(out.register(RegisterNames.COUNT), in.register());
      case MFCTR -> out.assign(in.register(), out.register(RegisterNames.COUNT));
      case MFCR, MFOCRF -> {
        Expr.Reg target = in.register();
        boolean all = this == MFCR && in.remaining() == 0;
        out.assign(target, readFields(cr, all ? ALL_FIELDS : in.below(ALL_FIELDS + 1)));
      }
      case MTCR -> writeFields(cr, ALL_FIELDS, in.register());
      case MTCRF, MTOCRF -> writeFields(cr, in.below(ALL_FIELDS + 1), in.register());
      case MCRF -> cr.write(in.numbered("cr", FIELDS), cr.read(in.numbered("cr", FIELDS)));
      case MTVSRD -> out.assign(vector(in, out), in.register());
      case MTVSRWZ -> out.assign(vector(in, out), Exprs.unsignedWord(in.register()));
      case MTVSRWA -> out.assign(vector(in, out), Exprs.signedWord(in.register()));
      case MFVSRD -> out.assign(in.register(), vector(in, out));
      case MFVSRWZ -> out.assign(in.register(), Exprs.unsignedWord(vector(in, out)));
    }
  }

  private static Expr.Reg vector(Operands in, Translator out) throws SyntaxException {
    return out.register("vs" + in.numbered("vs", VECTOR_REGISTERS));
  }

  /** In a selection of fields, as in the register's image, cr0 is the highest. */
  private static Expr readFields(ConditionRegister cr, int selection) {
    Expr image = Exprs.ZERO;
    for (int rank = 0; rank < FIELDS; rank++) {
      if ((selection >> rank & 1) != 0) {
        Expr field = cr.read(FIELDS - 1 - rank);
        image =
            apply(BinaryOp.OR, image, apply(BinaryOp.SHIFT_LEFT, field, (long) FIELD_BITS * rank));
      }
    }
    return image;
  }

  private static void writeFields(ConditionRegister cr, int selection, Expr image) {
    for (int rank = 0; rank < FIELDS; rank++) {
      if ((selection >> rank & 1) != 0) {
        Expr field = apply(BinaryOp.SHIFT_RIGHT_UNSIGNED, image, (long) FIELD_BITS * rank);
        cr.write(FIELDS - 1 - rank, field);
      }
    }
  }
}
