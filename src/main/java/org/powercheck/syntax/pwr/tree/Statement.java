package org.powercheck.syntax.pwr.tree;

import java.util.List;
import java.util.Optional;
import org.powercheck.program.Barrier;
import org.powercheck.syntax.pwr.value.Operator;
import org.powercheck.syntax.text.Extent;

/** A statement whose names are resolved. */
public sealed interface Statement {
  /**
   * Returns the text that its instructions quote: the whole of a simple statement but for its
   * semicolon, or the head of a compound one.
   */
  Extent at();

  /** A statement in a block, with the whole of its text. */
  record Item(Statement statement, Extent whole) {}

  /**
   * Statements in braces; or, as a body, one statement or a lone semicolon without them.
   *
   * @param lead the offset after the token that precedes the block
   */
  record Block(Extent at, List<Item> items, boolean braced, int lead) implements Statement {}

  /** A barrier. It may also stand in an {@link Expression.Fenced}. */
  record Fence(Extent at, Barrier barrier) implements Statement {}

  /** Gives local variables their first values. */
  record Declare(Extent at, List<Assign> variables) implements Statement {}

  /** Sets a local variable. */
  record Assign(Extent at, Symbol.Local local, Expression value) implements Statement {}

  /** A store, a call or another expression that is run for its effect. */
  record Evaluate(Extent at, Expression expression) implements Statement {}

  /**
   * A compound assignment to shared memory: a load, the operand, then a store.
   *
   * @param before barriers written around the target, as in {@code (sync, x) += 1}
   * @param increment whether it is {@code ++} or {@code --}, which is then the operand's text
   */
  record Update(
      Extent at,
      List<Expression.Listed> before,
      Expression.Access load,
      Operator operator,
      Expression operand,
      boolean increment)
      implements Statement {}

  /** A choice by a condition. */
  record If(Extent at, Expression condition, Block ifTrue, Optional<Block> ifFalse)
      implements Statement {}

  /** A {@code while}, {@code do} or three-part {@code for} loop. */
  record Loop(
      Extent at,
      Optional<Statement> first,
      Expression condition,
      boolean testsFirst,
      Block body,
      Optional<Statement> step)
      implements Statement {
    /** Whether it is written to run for ever: no condition, break or return leaves it. */
    public boolean isEndless() {
      return condition instanceof Expression.Literal literal
          && literal.value() != 0
          && !leaves(body, true);
    }

    /** Whether a statement has a {@code return}, or a {@code break} that counts. */
    private static boolean leaves(Statement statement, boolean breakCounts) {
      if (statement instanceof Block block) {
        return block.items().stream().anyMatch(item -> leaves(item.statement(), breakCounts));
      } else if (statement instanceof If branch) {
        return leaves(branch.ifTrue(), breakCounts)
            || branch.ifFalse().filter(block -> leaves(block, breakCounts)).isPresent();
      } else if (statement instanceof Loop inner) {
        return leaves(inner.body(), false);
      } else if (statement instanceof Unrolled inner) {
        return leaves(inner.body(), false);
      }
      return statement instanceof Return || (breakCounts && statement instanceof Break);
    }
  }

  /** A {@code for} loop over a constant range, which is unrolled. */
  record Unrolled(Extent at, Symbol.Counter counter, Block body) implements Statement {}

  /** Leaves the innermost loop. */
  record Break(Extent at) implements Statement {}

  /** Ends the present round of the innermost loop. */
  record Continue(Extent at) implements Statement {}

  /** Leaves a procedure, or ends a thread. */
  record Return(Extent at, Optional<Expression> value) implements Statement {}

  /** Goes on only if the condition holds. */
  record Assume(Extent at, Expression condition) implements Statement {}

  /** Claims that the condition holds. */
  record Assert(Extent at, Expression condition, Optional<String> message) implements Statement {}
}
