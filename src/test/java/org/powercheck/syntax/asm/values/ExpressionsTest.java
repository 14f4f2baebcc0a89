package org.powercheck.syntax.asm.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;
import org.powercheck.program.Expr;
import org.powercheck.syntax.asm.memory.AddressSpace;
import org.powercheck.syntax.asm.memory.Bytes;

class ExpressionsTest {
  private static final int TRIALS = 50_000;
  private final RandomExpressions random = new RandomExpressions(new Random(1));

  @Test
  void simplifyingKeepsTheValueAndTheDependencies() {
    long[] bits = {-1, 0xffff_ffffL};
    Simplifier simplifier = new Simplifier(register -> bits[register]);
    for (int trial = 0; trial < TRIALS; trial++) {
      Expr expr = random.next(5);
      long[] values = {random.number(), random.number() & bits[1]};
      IntToLongFunction registers = register -> values[register];
      long expected = expr.evaluate(registers);
      for (Expr same : List.of(simplifier.value(expr), Simplifier.withoutRotations(expr))) {
        assertThat(same.evaluate(registers)).as("%s", expr).isEqualTo(expected);
        assertThat(same.registers()).isEqualTo(expr.registers());
      }
      Expr condition = simplifier.condition(expr);
      assertThat(condition.evaluate(registers) == 0).as("%s", expr).isEqualTo(expected == 0);
      assertThat(condition.registers()).isEqualTo(expr.registers());
    }
  }

  @Test
  void anExactSetHasEveryValue() {
    ValueArithmetic arithmetic =
        new ValueArithmetic(new AddressSpace(new Bytes(), List.of(), value -> false, 0));
    int exact = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Expr expr = random.next(4);
      long[] values = {random.number(), random.number()};
      Values guess =
          trial % 2 == 0 ? Values.ANY : new Values(Values.of(random.number()).members(), true);
      Values[] sets = {guess, arithmetic.union(Values.of(values[1]), Values.of(random.number()))};
      Values result = arithmetic.evaluate(expr, register -> sets[register]);
      assertThat(result.mayBe(expr.evaluate(register -> values[register]))).as("%s", expr).isTrue();
      exact += result.isExact() && expr.registers().get(0) ? 1 : 0;
    }
    assertThat(exact).isGreaterThan(TRIALS / 20);
  }
}
