package org.powercheck.syntax.asm.values;

import java.util.Random;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Expr;
import org.powercheck.program.UnaryOp;
import org.powercheck.syntax.text.Exprs;

/** Expressions over two registers, rich in the shapes that compilers produce. */
public record RandomExpressions(Random random) {
  private static final long[] EDGES = {
    0, 0, 1, 1, 2, 4, -1, 31, 32, 63, 0xff, 0x7fff_ffffL, 0xffff_ffffL, Long.MIN_VALUE, ~0xffL
  };

  public long number() {
    return random.nextInt(6) == 0
        ? random.nextLong() >> random.nextInt(Long.SIZE)
        : EDGES[random.nextInt(EDGES.length)];
  }

  public Expr next(int depth) {
    if (depth == 0) {
      return random.nextBoolean() ? new Expr.Reg(random.nextInt(2)) : Exprs.constant(number());
    }
    Expr a = next(random.nextInt(depth));
    Expr b = next(random.nextInt(depth));
    return switch (random.nextInt(10)) {
      case 0 -> new Expr.Unary(pick(UnaryOp.values()), a);
      case 1 -> Exprs.signedWord(a);
      case 2 -> new Expr.Binary(BinaryOp.AND, a, Exprs.constant(number()));
      case 3 -> new Expr.Select(next(depth - 1), a, b);
      case 4 -> {
        Expr less = new Expr.Binary(pick(BinaryOp.LESS, BinaryOp.LESS_UNSIGNED), a, b);
        Expr unequal = new Expr.Select(less, Exprs.constant(4), Exprs.constant(2));
        Expr field = new Expr.Select(new Expr.Binary(BinaryOp.EQUAL, a, b), Exprs.ONE, unequal);
        yield Exprs.apply(BinaryOp.AND, field, 1L << random.nextInt(3));
      }
      case 5 -> {
        Expr twice =
            Exprs.apply(
                BinaryOp.OR, Exprs.apply(BinaryOp.SHIFT_LEFT, a, 32), Exprs.unsignedWord(a));
        Expr rotated = Exprs.apply(BinaryOp.ROTATE_LEFT, pick(a, twice), random.nextInt(Long.SIZE));
        yield Exprs.apply(BinaryOp.AND, rotated, number());
      }
      case 6 -> new Expr.Binary(pick(BinaryOp.ADD, BinaryOp.SUBTRACT, BinaryOp.EQUAL), a, b);
      default -> new Expr.Binary(pick(BinaryOp.values()), a, b);
    };
  }

  @SafeVarargs
  private <T> T pick(T... options) {
    return options[random.nextInt(options.length)];
  }
}
