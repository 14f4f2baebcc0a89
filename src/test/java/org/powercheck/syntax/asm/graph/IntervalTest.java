package org.powercheck.syntax.asm.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.powercheck.program.Expr;
import org.powercheck.syntax.asm.values.RandomExpressions;

class IntervalTest {
  @Test
  void anIntervalHasEveryValue() {
    RandomExpressions random = new RandomExpressions(new Random(2));
    for (int trial = 0; trial < 100_000; trial++) {
      Expr expr = random.next(4);
      long[][] numbers = new long[2][3];
      for (long[] three : numbers) {
        long base = random.number();
        Arrays.setAll(three, index -> base + random.number());
        Arrays.sort(three);
      }
      Interval result = Interval.evaluate(expr, it -> new Interval(numbers[it][0], numbers[it][2]));
      assertThat(expr.evaluate(it -> numbers[it][1]))
          .as("%s", expr)
          .isBetween(result.low(), result.high());
    }
  }
}
