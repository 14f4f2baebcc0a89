package org.powercheck.syntax.pwr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.program.Program;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

/** Text as people save it, and text that is wrong. */
class InputTest {
  private static SyntaxException refusal(String text, Map<String, Long> defines) {
    SyntaxException error =
        catchThrowableOfType(SyntaxException.class, () -> Programs.parse("p", text, defines));
    assertThat(error).as("the error").isNotNull();
    return error;
  }

  private static List<String> code(Program program) {
    return program.threads().stream()
        .flatMap(thread -> thread.instructions().stream())
        .map(each -> each.command() + " " + each.source().line() + " " + each.source().text())
        .toList();
  }

  @Test
  void theWayAFileIsSavedChangesNothing(@TempDir Path folder) throws IOException, SyntaxException {
    String clean = Samples.EVERYTHING;
    List<String> expected = code(Samples.parse(clean));
    for (String saved :
        List.of(
            clean.replace("\n", "\r\n"),
            clean.replace("\n", "\r"),
            clean.replace(' ', '\t'),
            clean.replace(' ', '\u00a0'),
            clean.replace(" ", " \u200b\u2009"),
            "\ufeff/* caf\u00e9 */" + clean.strip())) {
      assertThat(code(Samples.parse(saved))).isEqualTo(expected);
    }
    Path file = Files.writeString(folder.resolve("a + b.txt"), clean, StandardCharsets.UTF_16);
    assertThat(Programs.looksLikeProgram(file)).isTrue();
    assertThat(code(Programs.read(file))).isEqualTo(expected);
  }

  @Test
  void aSearchPassesOverCAndProse(@TempDir Path folder) throws IOException {
    for (String text :
        List.of("const int n = 1;\nint main() { return n; }", "Write {}; thread a { } there.")) {
      assertThat(Programs.looksLikeProgram(Files.writeString(folder.resolve("f"), text))).isFalse();
    }
  }

  /** The sign {@code `} stands before the place that is blamed. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '$',
      textBlock =
          """
          thread t { `flga = 1; }                 @ no name 'flga' is declared before this point; the nearest known one is 'flag'
          thread t { `lwsynch; }                  @ nearest known one is 'lwsync'
          thread t { `switch (flag) {} }          @ C's 'switch' is not supported
          thread t { `goto done; }                @ C's 'goto' is not supported
          thread t { `unsigned r; }               @ C's 'unsigned' is not supported
          thread t { flag = `sizeof(int); }       @ C's 'sizeof' is not supported
          thread t { `atomic_store(&flag, 1); }   @ C's 'atomic_store' is not supported
          `static void f() {} thread t {}         @ C's 'static' is not supported
          shared `volatile int y; thread t {}     @ C's 'volatile' is not supported
          typedef `struct { int y; } S;           @ C's 'struct' is not supported
          void f(int `*p) {} thread t {}          @ there are no pointers
          void f(shared int2_t p) {} thread t { f(`flag); } @ differ in type
          void f(shared bool p) {} thread t { f(`N); }   @ 'f' needs a shared variable
          void f(shared bool p[]) {} thread t { f(`flag); } @ 'f' needs a shared array
          thread t { cas(flag, 0, 1, seq_cst, `release); }  @ an order for a failed cas
          `shard int y; thread t {}               @ nearest known one is 'shared'
          shared `boool y; thread t {}            @ nearest known one is 'bool'
          shared `y; thread t {}                  @ expected a type but found 'y'
          thread t { flag = 1` }                  @ expected ';' but found '}'
          thread t `{ flag = 1;                   @ this '{' is never closed
          thread t { flag =`                      @ expected an expression but found the end of the file
          thread t {} `/* and                     @ this comment is never closed
          thread t { assert(flag, `"why); }       @ this string is not closed
          `#define M 2                            @ a constant is 'const N = 3;'
          thread t { flag = `\u22121; }           @ unexpected character U+2212
          `                                       @ the program has no thread
          int `y; thread t {}                     @ must be declared 'shared'
          thread t { `shared int y; }             @ belongs outside threads
          thread t { int `flag; }                 @ 'flag' is already declared on line 1
          thread t { int `sync; }                 @ 'sync' is a reserved word
          thread t { int `b[2]; }                 @ an array must be shared
          thread t { { int r; } `r = 1; }         @ no name 'r'
          thread t { `a = 1; }                    @ 'a' is an array and needs an index
          thread t { `flag[0] = 1; }              @ 'flag' is not an array
          thread t { `N = 1; }                    @ a constant cannot be assigned to
          thread t(i in 0..1) { `i++; }           @ a constant cannot be assigned to
          thread t { `load(flag) = 1; }           @ only a variable can be assigned to
          thread t { `flag == 1; }                @ computed and never used
          thread t { if (flag `= 1) {} }          @ '==' compares
          thread t { `break; }                    @ 'break' is outside any loop
          thread t { `return 1; }                 @ returns no value
          thread t { int r; xchg(`r, 1); }        @ xchg needs a shared variable
          thread t { load(flag, `release); }      @ an order for load (relaxed, acquire, seq_cst)
          thread t { store(flag, 1, `acquire); }  @ an order for store (relaxed, release, seq_cst)
          thread t { int r = `store(flag, 1); }   @ a store has no value
          thread t { int r = (flag, `flag); }     @ expected a barrier
          thread t { assert(`cas(flag, 0, 1)); }  @ an assertion may only read
          thread t { flag = `010; }               @ octal
          thread t { flag = `99999999999999999999; } @ fits 64 bits
          thread t { flag = flag `% (N - 2); }    @ division by zero
          thread t { flag = choose(`2..1); }      @ the range 2..1 is empty
          thread t { flag = `choose(0..4096); }   @ at most 4096 values
          thread t { for (i in 0..`flag) {} }     @ must be made of numbers
          void f() { `f(); } thread t {}          @ none recurses
          void f() {} thread t { flag = `f(); }   @ 'f' returns no value
          void f(int v) {} thread t { `f(); }     @ takes 1 argument, not 0
          int `f() { if (flag) return 1; } thread t { f(); } @ can end without returning
          shared bool y = `2;                     @ outside the type's range 0..1
          shared int y[2] = {1, 2, `3};           @ more values than the 2 declared
          shared int y[`4097];                    @ 1 to 4096 elements
          shared int y[2]`[2];                    @ one dimension
          typedef int[`0..1 << 40] Big;           @ must fit 32 bits
          thread `t(i in 0..64) {}                @ at most 64 threads, not 65
          """)
  void blamesThePlaceAndNamesTheCause(String marked, String cause) {
    String prelude = "const N = 2; shared int flag, a[N];" + (marked.equals("`") ? "" : "\n");
    SyntaxException error = refusal(prelude + marked.replace("`", ""), Map.of());
    assertThat(error.getMessage()).contains(cause);
    String before = prelude + marked.substring(0, marked.indexOf('`'));
    assertThat(error.line()).isEqualTo(before.lines().count() + (before.endsWith("\n") ? 1 : 0));
    assertThat(error.column()).isEqualTo(before.length() - before.lastIndexOf('\n'));
  }

  @Test
  void aDefineMustNameAConstant() {
    assertThat(refusal("const N = 1, K = 2; thread t {}", Map.of("n", 2L)))
        .hasMessage("-D n names no constant of this program; it has N, K");
    assertThat(refusal("const bool B = 1; thread t {}", Map.of("B", 2L)))
        .hasMessageContaining("outside the type's range");
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.rangeClosed(1, count).mapToObj(line).collect(Collectors.joining("\n"));
  }

  @Test
  void refusesWhatIsTooDeep() {
    int n = 50_000;
    for (String body :
        List.of(
            "x = " + "(".repeat(n),
            "x = " + "!".repeat(n),
            "x = x" + " + x".repeat(n),
            "x = " + "x ? 1 : ".repeat(n),
            "x = " + "a[".repeat(n),
            "{".repeat(n),
            "if (x) {} else ".repeat(n))) {
      assertThat(refusal("shared int x, a[1]; thread t { " + body, Map.of()))
          .hasMessage("nested more than 200 levels deep");
    }
    String chain = lines(1000, i -> "int f%d() { return f%d(); }".formatted(i, i - 1));
    assertThat(refusal("int f0() { return 0; }" + chain + "thread t { f1000(); }", Map.of()))
        .hasMessageContaining("nested more than 500 levels deep");
  }

  @Test
  void refusesWhatExpandsTooFar() {
    String doubling = lines(60, i -> "void f%d() { f%d(); f%<d(); }".formatted(i, i - 1));
    for (String text :
        List.of(
            "void f0() {}" + doubling + "thread t { f60(); }",
            "thread t { for (i in 0..2000000000) {} }")) {
      assertThat(refusal(text, Map.of())).hasMessageContaining("more than 1000000 operations");
    }
    assertThat(refusal(lines(17, i -> "shared int a" + i + "[4096];"), Map.of()))
        .hasMessageContaining("at most 65536 shared cells");
    assertThat(
            refusal("thread t {" + lines(257, i -> "int r" + i + " = choose();") + "}", Map.of()))
        .hasMessageContaining("more than 256 locals");
  }

  @Test
  void aMutatedTextIsReadOrRefusedWithItsPlace() {
    Random random = new Random(1);
    List<String> texts = Samples.texts();
    int refused = 0;
    int rounds = 3000;
    for (int round = 0; round < rounds; round++) {
      String text = mutate(texts.get(round % 2 * random.nextInt(texts.size())), random);
      try {
        Programs.parse("p", text);
        Programs.fenceEditor(text, Map.of());
      } catch (SyntaxException e) {
        refused++;
        assertThat(e.line()).isBetween(1, (int) text.lines().count() + 1);
        assertThat(e.column()).isBetween(1, e.lineText().length() + 1);
      }
    }
    assertThat(refused).isBetween(rounds / 4, rounds - rounds / 20);
  }

  private static String mutate(String text, Random random) {
    int start = random.nextInt(text.length());
    int end = Math.min(text.length(), start + random.nextInt(6));
    int from = random.nextInt(text.length() - 12);
    String middle =
        switch (random.nextInt(3)) {
          case 0 -> "";
          case 1 -> Character.toString(random.nextInt(0x100));
          default -> text.substring(from, from + random.nextInt(12));
        };
    return text.substring(0, start) + middle + (random.nextInt(20) == 0 ? "" : text.substring(end));
  }
}
