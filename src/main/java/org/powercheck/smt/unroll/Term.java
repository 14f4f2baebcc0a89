package org.powercheck.smt.unroll;

import java.util.List;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.UnaryOp;

/**
 * A value as a function of what loads read and which way the thread went. {@link Terms} makes each
 * term once, so identity is equality, and numbers each after its operands. A term says nothing
 * about dependencies: {@code r ^ r} is the constant 0.
 */
public final class Term {
  /** How a term is computed. */
  public sealed interface Shape {}

  /** A constant. */
  public record Constant(long value) implements Shape {}

  /** What a load reads, or the flag of a {@code stwcx.}. */
  public record Result(Step step) implements Shape {}

  /** An operation on one term. */
  public record Unary(UnaryOp op, Term operand) implements Shape {}

  /** An operation on two terms. */
  public record Binary(BinaryOp op, Term left, Term right) implements Shape {}

  /** One of two terms, by whether a third is 0. */
  public record Select(Term condition, Term ifTrue, Term ifFalse) implements Shape {}

  /** Where paths meet: the term whose step the thread came by. */
  public record Merge(List<Step> steps, List<Term> terms) implements Shape {}

  private final int index;
  private final Shape shape;

  Term(int index, Shape shape) {
    this.index = index;
    this.shape = shape;
  }

  public int index() {
    return index;
  }

  public Shape shape() {
    return shape;
  }

  /** Whether the value is known without running the program. */
  public boolean isConstant() {
    return shape instanceof Constant;
  }

  /** Returns the value of a constant. */
  public long constant() {
    return ((Constant) shape).value();
  }

  /** Returns the terms that this one is computed from within its thread. */
  public List<Term> operands() {
    if (shape instanceof Unary unary) {
      return List.of(unary.operand());
    }
    if (shape instanceof Binary binary) {
      return List.of(binary.left(), binary.right());
    }
    if (shape instanceof Select select) {
      return List.of(select.condition(), select.ifTrue(), select.ifFalse());
    }
    return shape instanceof Merge merge ? merge.terms() : List.of();
  }
}
