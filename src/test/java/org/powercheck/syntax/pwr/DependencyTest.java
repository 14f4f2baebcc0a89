package org.powercheck.syntax.pwr;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.check.Verdict;

/** The translation keeps the dependencies that the manual promises, and makes no others. */
class DependencyTest {
  /** Load buffering: robust just if the code orders the load of x before its store to y. */
  private static final String LOAD_THEN_STORE =
      """
      shared int x, y, z, a[2];
      int same(int v) { return v; }
      int ignore(int v) { return 1; }
      void nothing(int v) {}
      thread other { int s = y; sync; x = 1; }
      thread t { int q = z; int r = x; %s }
      """;

  /** Message passing: robust just if the code orders its load of x before that of a[0]. */
  private static final String LOAD_THEN_LOAD =
      """
      shared int x, z, a[2];
      thread other { a[0] = 1; sync; x = 1; }
      thread t { %s }
      """;

  private static void expect(String text, boolean ordered) {
    assertThat(Samples.check(Samples.parse(text)).verdict())
        .isEqualTo(ordered ? Verdict.ROBUST : Verdict.NOT_ROBUST);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          true  @ y = r;
          true  @ y = r * 0 + 1;
          true  @ int[1..1] w = r; y = w;
          true  @ y = same(r);
          true  @ y = q && r;
          true  @ if (r) {} y = 1;
          true  @ assume(r < 5); y = 1;
          true  @ if (!q && r) {} y = 1;
          true  @ int b = r && z; y = 1;
          true  @ a[r & 0] = 1; y = 1;
          false @ y = 1;
          false @ r = 1; y = r;
          false @ y = ignore(r);
          false @ nothing(r); y = 1;
          false @ int b = r && q; y = 1;
          false @ int b = r ? q : 2; y = 1;
          false @ int b = r || choose(); y = 1;
          false @ bool b = r; y = 1;
          false @ if (q && r) {} y = 1;
          false @ if (!q || r) {} y = 1;
          false @ if (false && r) {} y = 1;
          false @ y = true || r;
          false @ while (true) { y = 1; break; }
          false @ if (choose()) y = 1;
          false @ assert(r < 5); y = 1;
          false @ assert(r < 5 && z == 0); y = 1;
          false @ assert(r == 0 || z == 0); y = 1;
          false @ assert(r ? z == 0 : z < 1); y = 1;
          false @ assert(q == 0 || a[r] == 0); y = 1;
          false @ assert(q == 0 || (sync, z)); y = 1;
          false @ a[0] = r + z; y = z + 1;
          """)
  void ordersAStore(boolean ordered, String code) {
    expect(LOAD_THEN_STORE.formatted(code), ordered);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          true  @ int r = x; int s = a[r - r];
          true  @ load(x, acquire); int s = a[0];
          true  @ if (x) { isync; int s = a[0]; }
          true  @ xchg(x, 2, acquire); int s = a[0];
          true  @ cas(x, 7, 8, acquire); int s = a[0];
          true  @ int s = x + (lwsync, a[0]);
          false @ int s = x + a[0];
          false @ int s = x && a[0];
          false @ if (x) { int s = a[0]; }
          false @ int r = x; isync; int s = a[0];
          false @ assert(x == 0 || z == 0); isync; int s = a[0];
          false @ assert(x == 0 || a[0] == 1);
          false @ int r = x; if (choose()) { isync; int s = a[0]; }
          false @ int s = a[cas(x, 7, 8)];
          """)
  void ordersALoad(boolean ordered, String code) {
    expect(LOAD_THEN_LOAD.formatted(code), ordered);
  }
}
