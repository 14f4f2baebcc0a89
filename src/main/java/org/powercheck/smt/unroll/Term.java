package org.powercheck.smt.unroll;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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

  /** A term is not evaluated from a base that is more operations away than this. */
  private static final int FARTHEST_BASE = 48;

  private final int index;
  private final Shape shape;

  /** The most operations between this and a constant, a result or a merge. */
  private final int height;

  /** The nearest other term of which this is a function, if there is one. */
  private final @Nullable Term base;

  Term(int index, Shape shape) {
    this.index = index;
    this.shape = shape;
    List<Term> varying =
        shape instanceof Merge
            ? List.of()
            : operands().stream().filter(it -> !it.isConstant()).toList();
    height = varying.stream().mapToInt(it -> it.height + 1).max().orElse(0);
    base = commonBase(varying).orElse(null);
  }

  /** Returns the nearest term of which all of these, which are not constant, are functions. */
  public static Optional<Term> commonBase(List<Term> terms) {
    Term common = terms.isEmpty() ? null : terms.get(0);
    int highest = 0;
    for (Term term : terms) {
      highest = Math.max(highest, term.height);
      Term other = term;
      while (common != null && other != null && !common.equals(other)) {
        if (highest - Math.max(common.height, other.height) > FARTHEST_BASE) {
          return Optional.empty();
        }
        if (common.index > other.index) {
          common = common.base;
        } else {
          other = other.base;
        }
      }
      if (common == null || other == null) {
        return Optional.empty();
      }
    }
    int limit = highest - FARTHEST_BASE;
    return Optional.ofNullable(common).filter(it -> it.height >= limit);
  }

  /** Returns the nearest other term of which this is a function. */
  public Optional<Term> base() {
    return Optional.ofNullable(base);
  }

  /** Returns the value when a term of which this is a function has a given value. */
  public long valueAt(Term given, long value) {
    Map<Term, Long> known = new HashMap<>();
    known.put(given, value);
    return evaluate(known);
  }

  private long evaluate(Map<Term, Long> known) {
    Long value = isConstant() ? Long.valueOf(constant()) : known.get(this);
    if (value == null) {
      if (shape instanceof Unary unary) {
        value = unary.op().apply(unary.operand().evaluate(known));
      } else if (shape instanceof Binary binary) {
        value = binary.op().apply(binary.left().evaluate(known), binary.right().evaluate(known));
      } else {
        Select select = (Select) shape;
        value =
            (select.condition().evaluate(known) != 0 ? select.ifTrue() : select.ifFalse())
                .evaluate(known);
      }
      known.put(this, value);
    }
    return value;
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

  /**
   * Returns the terms that this one is computed from within its thread: its base, if it has one.
   */
  public List<Term> inputs() {
    return base != null ? List.of(base) : operands();
  }

  private List<Term> operands() {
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
