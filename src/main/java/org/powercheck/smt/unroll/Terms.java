package org.powercheck.smt.unroll;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.powercheck.engine.Limit;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Expr;
import org.powercheck.solver.LimitReached;

/** Makes terms, and folds constants as it goes. */
final class Terms {
  private static final int MOST_TERMS = 200_000;

  private final List<Term> all = new ArrayList<>();
  private final Map<Long, Term> constants = new HashMap<>();
  private final Map<List<?>, Term> operations = new HashMap<>();

  List<Term> all() {
    return Collections.unmodifiableList(all);
  }

  Term constant(long value) {
    Term known = constants.get(value);
    if (known == null) {
      known = add(new Term.Constant(value));
      constants.put(value, known);
    }
    return known;
  }

  Term result(Step step) {
    return add(new Term.Result(step));
  }

  Term merge(List<Step> steps, List<Term> terms) {
    return Collections.frequency(terms, terms.get(0)) == terms.size()
        ? terms.get(0)
        : add(new Term.Merge(steps, terms));
  }

  Term of(Expr expr, Term[] registers) {
    if (expr instanceof Expr.Const constant) {
      return constant(constant.value());
    }
    if (expr instanceof Expr.Reg register) {
      return registers[register.index()];
    }
    if (expr instanceof Expr.Unary unary) {
      Term operand = of(unary.operand(), registers);
      return operand.isConstant()
          ? constant(unary.op().apply(operand.constant()))
          : shared(List.of(unary.op(), operand), new Term.Unary(unary.op(), operand));
    }
    if (expr instanceof Expr.Binary binary) {
      return binary(binary.op(), of(binary.left(), registers), of(binary.right(), registers));
    }
    Expr.Select select = (Expr.Select) expr;
    Term condition = of(select.condition(), registers);
    if (condition.isConstant()) {
      return of(condition.constant() != 0 ? select.ifTrue() : select.ifFalse(), registers);
    }
    Term ifTrue = of(select.ifTrue(), registers);
    Term ifFalse = of(select.ifFalse(), registers);
    return shared(List.of(condition, ifTrue, ifFalse), new Term.Select(condition, ifTrue, ifFalse));
  }

  private Term binary(BinaryOp op, Term left, Term right) {
    if (left.isConstant() && right.isConstant()) {
      return constant(op.apply(left.constant(), right.constant()));
    }
    if (left.equals(right) && op.isConstantOnEqualOperands()) {
      return constant(op.apply(0, 0));
    }
    if ((op == BinaryOp.AND || op == BinaryOp.MULTIPLY) && (isZero(left) || isZero(right))) {
      return constant(0);
    }
    return shared(List.of(op, left, right), new Term.Binary(op, left, right));
  }

  private static boolean isZero(Term term) {
    return term.isConstant() && term.constant() == 0;
  }

  private Term shared(List<?> key, Term.Shape shape) {
    Term known = operations.get(key);
    if (known == null) {
      known = add(shape);
      operations.put(key, known);
    }
    return known;
  }

  private Term add(Term.Shape shape) {
    if (all.size() >= MOST_TERMS) {
      throw new LimitReached(Limit.SIZE, "the unrolled program computes too many values");
    }
    Term term = new Term(all.size(), shape);
    all.add(term);
    return term;
  }
}
