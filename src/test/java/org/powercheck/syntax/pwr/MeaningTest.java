package org.powercheck.syntax.pwr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.check.Assertions;
import org.powercheck.engine.Budget;
import org.powercheck.explicit.search.FinalStateSearch;
import org.powercheck.program.Program;

/** What programs compute under SC. */
class MeaningTest {
  private static final String DECLARATIONS =
      """
      shared int out, one = 1, zero, list[3] = {5, 6};
      shared int[2..4] ring;
      shared int8_t signed = 127;
      shared bool flag;
      int twice(int v) { return v + v; }
      int bump(int v) { v++; zero++; return v; }
      int sign(int v) { if (v < 0) return -1; return v > 0; }
      uint2_t narrow(uint3_t v) { return v + v / 4; }
      int trade(int v) { return xchg(one, v); }
      void add(shared int to, int v) { to += v; }
      void both(shared int a, shared int b) { add(a, 1); add(&b, a); }
      int take(shared int from[], int i) { return xchg(from[i], 0); }
      int relay(shared int from[3], int i) { add(from[i], 1); return take(from, i); }
      void stop(bool now) { if (now) return; out = 9; }
      """;

  private static Program program(String body) {
    return Samples.parse(DECLARATIONS + "thread t { " + body + " }");
  }

  private static String outcomes(Program program) {
    Set<List<Long>> states =
        FinalStateSearch.finalStates(
                program,
                program.question().shown().stream()
                    .filter(cell -> cell.name().equals("[out]"))
                    .toList(),
                1 << 26,
                Budget.unlimited())
            .orElseThrow();
    return states.stream()
        .map(state -> state.get(0))
        .sorted()
        .map(String::valueOf)
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          out = one + 2 * 3 - 4 / 2 << 1 | 0x10 ^ 0b11 & 1;                    @ 27
          out = -7 * one / 2 * 10 + -7 * one % 2 + (-8 * one >> 1) + ~zero;    @ -36
          out = (one > 0) + 2 * (one >= 2) + 4 * (one <= 1) + 8 * (one < 1);   @ 5
          out = 7 / zero + 7 % zero;                                           @ 0
          out = list[0] * 100 + list[one] * 10 + list[2];                      @ 560
          out = ring;                                                          @ 2
          ring--; out = ring;                                                  @ 4
          ring = 100 * one; out = ring;                                        @ 4
          ++signed; out = signed;                                              @ -128
          flag = 2 * one; out = flag;                                          @ 1
          uint2_t r = 3; r += 2; r <<= 1; out = r;                             @ 2
          out = (zero && bump(1)) + (one || bump(1)) + 10 * zero;              @ 1
          out = (one && bump(1)) + 10 * zero;                                  @ 11
          out = zero ? bump(1) : list[1];                                      @ 6
          int a = list[0], b = zero; out = (a && b) + 2 * (b || a) + (b ? 8 : 4); @ 6
          int r = one; out = twice(r + 1) * 10 + twice(twice(r + 2));          @ 52
          int r = 4; out = bump(r) * 10 + r;                                   @ 54
          out = sign(-5 * one) * 100 + sign(zero) * 10 + sign(list[0]);        @ -99
          out = narrow(14 * one);                                              @ 3
          int r = 7; r = trade(r); out = r * 10 + one;                         @ 17
          int r = 2; r = fetch_add(list[r], r); out = r * 10 + list[2];        @ 2
          out = fetch_add(ring, 5) * 10 + ring;                                @ 24
          out = cas(one, 1, 5) * 100 + cas(one, 1, 6) * 10 + one;              @ 105
          if (!cas(ring, 5, 6)) return; out = ring;                            @ 3
          out = fetch_sub(ring, 1) * 10 + ring;                                @ 24
          out = fetch_or(list[0], 3) * 10 + list[0];                           @ 57
          out = fetch_and(&list[1], 3) * 10 + list[1];                         @ 62
          out = fetch_xor(list[1], 3) * 10 + list[1];                          @ 65
          int fetch_or = 2, hwsync = 3; hwsync++; out = fetch_or * hwsync;     @ 8
          add(out, 2); add(one, 1); add(out, one);                             @ 4
          both(out, out);                                                      @ 2
          both(list[one], list[zero]); out = list[0] * 10 + list[1];           @ 127
          int r = one; r = relay(list, r); out = r * 10 + list[1];             @ 70
          stop(one);                                                           @ 0
          stop(zero);                                                          @ 9
          for (int i = 0; i < 9; i++) { if (i == 1) continue; if (i > 3) break; out += i; } @ 5
          for (i in 1..9) { if (i == 2) continue; if (out > 3) break; out += i; } @ 4
          for (i in 1..0) out = 1;                                             @ 0
          int i = 0; do { i++; if (i < 3) continue; out++; } while (i < 4);    @ 2
          for (int i = 0; i < 2; i++) { int fresh; fresh++; out += fresh; }    @ 2
          if (one) if (zero) out = 1; else out = 2;                            @ 2
          out = choose(-1..1);                                                 @ -1 0 1
          int r = choose(); out = r + r;                                       @ 0 2
          int r = choose(1..4); assume(r % 2 == 0 || r == 1); out = r;         @ 1 2 4
          if (choose()) { while (out < 2) out++; } else out += 10;             @ 2 10
          while (choose() && out < 2) out++;                                   @ 0 1 2
          """)
  void computesAsC(String body, String expected) {
    assertThat(outcomes(program(body))).isEqualTo(expected);
  }

  @Test
  void onlyAtomicIncrementsAreNeverLost() {
    String threads = "shared int out; thread t(i in 0..1) { %s; }";
    assertThat(outcomes(Samples.parse(threads.formatted("out++")))).isEqualTo("1 2");
    assertThat(outcomes(Samples.parse(threads.formatted("fetch_add(out, 1)")))).isEqualTo("2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          assert(one == 1);                                     @
          assert(one  ==  2);                                   @ one == 2
          assert(false, "why not");                             @ why not
          assert(one && zero);                                  @ one && zero
          assert(zero || list[one] == 6);                       @
          assert(zero || list[one] == 7);                       @ zero || list[one] == 7
          assert(!(one && one));                                @ !(one && one)
          assert(one ? list[0] == 5 : zero);                    @
          int i = 3 * one; assert(i > 2 || list[i] == 1);       @
          int i = 3 * one; assert(i > 3 || list[i] == 0);       @ the index of list[i] is within 0..2
          list[zero - 1] = 1;                                   @ the index of list[zero - 1] is within 0..2
          take(list, 3 * one);                                  @ the index of from[i] is within 0..2
          add(list[3 * one], 1);                                @ the index of list[3 * one] is within 0..2
          if (zero) list[3] = 1;                                @
          if (one) cas(list[3], 0, 1);                          @ the index of list[3] is within 0..2
          list[ring + one] = 1;                                 @ the index of list[ring + one] is within 0..2
          """)
  void checksAssertionsAndIndices(String body, String failure) {
    Assertions found = Samples.check(program(body)).assertions();
    if (failure == null) {
      assertThat(found).isInstanceOf(Assertions.Hold.class);
    } else {
      assertThat(found)
          .isInstanceOfSatisfying(
              Assertions.Fail.class, fail -> assertThat(fail.message()).isEqualTo(failure));
    }
  }

  @Test
  void messagesHaveTheEscapesOfC() {
    assertThat(message("a \\\"b\\\" \\\\ \\t\\101\\x42\\u00e9$1")).isEqualTo("a \"b\" \\ \tABé$1");
    assertThat(message("p /\\ q \\")).isEqualTo("p /\\ q \\");
  }

  private static String message(String written) {
    Program program = program("assert(false, \"" + written + "\");");
    return ((Assertions.Fail) Samples.check(program).assertions()).message();
  }
}
