package org.powercheck.syntax.pwr.translate;

import org.powercheck.program.Command;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.pwr.tree.Expression;
import org.powercheck.syntax.pwr.value.Operator;
import org.powercheck.syntax.pwr.value.Range;
import org.powercheck.syntax.pwr.value.Value;

/**
 * Emits assertions and index checks, none of which may order anything.
 *
 * <p>A branch would order later stores, so within an assertion an operand that C might skip is not
 * branched around. The thread may evaluate it or not, whatever the condition, which covers every
 * run of the C code. Claims are checked in the runs that skip nothing, and an index only where C
 * would have used it.
 */
final class Claims {
  private final Flow flow;
  private final RegisterAllocator registers;

  /** The register that is 1 once the open assertion skipped an operand; -1 if it cannot. */
  private int skipped = -1;

  /** Not 0 where C would not evaluate the present operand. */
  private Value excused = Value.FALSE;

  /** Code that yields a value. */
  @FunctionalInterface
  interface Operand {
    Value evaluate() throws SyntaxException;
  }

  Claims(Flow flow, RegisterAllocator registers) {
    this.flow = flow;
    this.registers = registers;
  }

  /** Whether an assertion with operands to skip is being evaluated. */
  boolean forbidsBranches() {
    return skipped >= 0;
  }

  /** Asserts a condition, which {@code code} evaluates. */
  void assertion(Expression condition, Operand code, String message) throws SyntaxException {
    if (maySkip(condition)) {
      skipped = registers.temporary();
      flow.assign(skipped, Value.FALSE);
      excused = Value.inRegister(skipped, Range.BIT);
    }
    claim(code.evaluate(), message, false);
    skipped = -1;
    excused = Value.FALSE;
  }

  private static boolean maySkip(Expression expression) {
    return (expression instanceof Expression.Conditional choice && choice.guardsAction())
        || expression.operands().stream().anyMatch(Claims::maySkip);
  }

  /** Evaluates, or skips, an operand that C evaluates only if {@code needed} is not 0. */
  Value optional(Value needed, Operand operand) throws SyntaxException {
    int result = registers.temporary();
    int skip = flow.newState();
    int done = flow.newState();
    Value outer = excused;
    flow.fork(skip);
    excused = outer.apply(Operator.OR, needed.not());
    Value value = operand.evaluate();
    excused = outer;
    flow.assign(result, value);
    flow.jump(done);
    flow.enter(skip);
    flow.assign(result, Value.FALSE);
    flow.assign(skipped, Value.TRUE);
    flow.enter(done);
    return Value.inRegister(result, value.range().union(Value.FALSE.range()));
  }

  /** Checks an index, unless its bounds show that it cannot be wrong. */
  void index(Value index, int length, String message) throws SyntaxException {
    if (!new Range(0, length - 1L).covers(index.range())) {
      Value notBelow = index.apply(Operator.AT_LEAST, Value.FALSE);
      claim(
          notBelow.apply(Operator.AND, index.apply(Operator.LESS, Value.of(length))),
          message,
          true);
    }
  }

  private void claim(Value condition, String message, boolean implicit) throws SyntaxException {
    flow.emit(new Command.Assert(excused.select(Value.TRUE, condition).expr(), message, implicit));
  }
}
