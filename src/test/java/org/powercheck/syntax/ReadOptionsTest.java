package org.powercheck.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReadOptionsTest {
  private static final int STEPS = 5000;

  static List<String> longPrograms() {
    return List.of(
        Runs.litmus("0:r2=x", "lwz r1,0(r2);\n".repeat(STEPS) + "nop", ""),
        "thread t\ninitial a\n" + "transition a a read r 0\n".repeat(STEPS) + "end",
        "shared int x; thread t { for (i in 1.." + STEPS + ") x = i; }");
  }

  @ParameterizedTest
  @MethodSource("longPrograms")
  void readingEndsAtOnceWheneverItIsToldTo(String text) throws SyntaxException {
    AtomicInteger tests = new AtomicInteger();
    Programs.parse("p", text, ReadOptions.defaults().withStop(() -> tests.incrementAndGet() < 0));
    assertThat(tests).hasValueGreaterThan(STEPS / 256);
    for (int last : List.of(1, tests.get() / 2, tests.get())) {
      AtomicInteger left = new AtomicInteger(last);
      ReadOptions options = ReadOptions.defaults().withStop(() -> left.decrementAndGet() == 0);
      assertThrows(CancellationException.class, () -> Programs.parse("p", text, options));
      assertThat(left).hasValue(0);
    }
  }
}
