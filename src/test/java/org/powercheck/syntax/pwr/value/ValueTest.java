package org.powercheck.syntax.pwr.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.constraints.IntRange;

/** Bounds decide which wrapping and which index checks are left out, so they must be right. */
class ValueTest {
  record Bounded(long value, Range range) {}

  @Provide
  Arbitrary<Bounded> bounded() {
    Arbitrary<Long> number =
        Arbitraries.frequencyOf(
            Tuple.of(6, Arbitraries.longs().between(-9, 12)), Tuple.of(1, Arbitraries.longs()));
    return Combinators.combine(number, number, number)
        .as(
            (a, b, c) ->
                new Bounded(
                    a, new Range(Math.min(a, Math.min(b, c)), Math.max(a, Math.max(b, c)))));
  }

  @Property(tries = 3000, seed = "1")
  void resultsLieWithinTheirBounds(
      @ForAll Operator operator, @ForAll("bounded") Bounded a, @ForAll("bounded") Bounded b) {
    Value result = Value.inRegister(0, a.range()).apply(operator, Value.inRegister(1, b.range()));
    assertThat(result.expr().evaluate(register -> register == 0 ? a.value() : b.value()))
        .isBetween(result.range().low(), result.range().high());
  }

  @Property(tries = 3000, seed = "1")
  void conversionWrapsAndKeepsTheDependency(
      @ForAll @IntRange(min = -6, max = 6) int low,
      @ForAll @IntRange(min = 1, max = 12) int size,
      @ForAll("bounded") Bounded a) {
    Type type = new Type(new Range(low, low + size - 1), false);
    Value converted = type.convert(Value.inRegister(0, a.range()));
    BigInteger offset = BigInteger.valueOf(a.value()).subtract(BigInteger.valueOf(low));
    assertThat(converted.expr().evaluate(register -> a.value()))
        .isEqualTo(low + offset.mod(BigInteger.valueOf(size)).longValue());
    assertThat(converted.mentions(0)).isTrue();
  }
}
