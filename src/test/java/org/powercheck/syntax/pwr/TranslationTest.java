package org.powercheck.syntax.pwr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.ThreadAutomaton;

class TranslationTest {
  private static ThreadAutomaton thread(String body) {
    return Samples.parse("shared int x, y, a[2]; thread t { " + body + " }").threads().get(0);
  }

  private static String word(Command command) {
    if (command instanceof Command.Fence fence) {
      return fence.barrier().mnemonic();
    }
    if (command instanceof Command.Load load && load.reserve()) {
      return "lwarx";
    }
    return command instanceof Command.StoreConditional
        ? "stwcx"
        : command.getClass().getSimpleName();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          int r = x;                    | Load
          int r = load(x, acquire);     | Load Assume isync
          int r = load(x, seq_cst);     | sync Load Assume isync
          store(x, 1, relaxed);         | Store
          store(x, 1, release);         | lwsync Store
          store(x, 1, seq_cst);         | sync Store
          int r = xchg(x, 1);           | lwarx stwcx Assume Assume
          xchg(x, 1, acquire);          | lwarx stwcx Assume Assume isync
          fetch_add(x, 1, release);     | lwsync lwarx stwcx Assume Assume
          fetch_add(x, 1, acq_rel);     | lwsync lwarx stwcx Assume Assume isync
          cas(x, 0, 1, seq_cst);        | sync lwarx Assume Assume stwcx Assume Assume isync isync
          cas(x, 0, 1, acquire, relaxed); | lwarx Assume Assume stwcx Assume Assume isync
          cas(x, 0, 1, relaxed, seq_cst); | sync lwarx Assume Assume stwcx Assume Assume isync
          fetch_or(x, 1, memory_order_release); | lwsync lwarx stwcx Assume Assume
          load(x, memory_order_consume); | Load Assume isync
          fence(memory_order_seq_cst);  | sync
          fence(acquire);               | lwsync
          fence(seq_cst); eieio;        | sync eieio
          x++;                          | Load Store
          while (true) x = 1;           | Store
          while (true);                 |
          for (i in 0..1) a[i] = i;     | Store Store
          int j = 1; if (j) a[j] = 1;   | Store
          bool b = x; a[b] = 1;         | Load Assign Store
          a[x] = y;                     | Load Assert Load Store
          if (choose()) x = 1;          | Skip Skip Store
          """)
  void emitsTheStandardMappingAndNothingElse(String body, String expected) {
    assertThat(
            thread(body).instructions().stream()
                .map(instruction -> word(instruction.command()))
                .collect(Collectors.joining(" ")))
        .isEqualTo(expected == null ? "" : expected);
  }

  /** Stored witnesses name instructions by number, so a change here invalidates them. */
  @Test
  void numbersInstructionsAndStatesInTheOrderOfTheCode() {
    ThreadAutomaton thread =
        thread("while (x && !cas(y, 0, 1, acquire)) a[x] = 1; if (choose()) x = 2; else sync;");
    assertThat(thread.instructions())
        .map(each -> each.from() + " " + word(each.command()) + " " + each.to())
        .containsExactly(
            "0 Load 1",
            "1 Assume 2",
            "1 Assume 3",
            "2 lwarx 4",
            "4 Assume 5",
            "4 Assume 6",
            "5 stwcx 7",
            "7 Assume 8",
            "7 Assume 2",
            "8 isync 3",
            "6 isync 9",
            "9 Load 10",
            "10 Assert 11",
            "11 Store 0",
            "3 Skip 12",
            "3 Skip 13",
            "12 Store 14",
            "13 sync 14");
    assertThat(thread.exits()).containsExactly(14);
    assertThat(thread.registers()).hasSize(1);
  }

  @Test
  void anEndlessThreadHasNoExit() {
    assertThat(thread("while (true) x = 1;").exits()).isEmpty();
    assertThat(thread("").exits()).containsExactly(0);
  }

  @Test
  void instructionsQuoteTheirStatementOnOneLine() {
    Program program =
        Samples.parse(
            """
            shared int x;
            int get() { return x; }
            thread t {
              x = get() // why
                  + (sync, 1);
            }
            """);
    assertThat(program.threads().get(0).instructions())
        .map(Instruction::source)
        .containsExactly(
            new SourceSpan(2, 13, "return x"),
            new SourceSpan(5, 10, "sync"),
            new SourceSpan(4, 3, "x = get() + (sync, 1)"));
  }

  @Test
  void definesSetConstantsAndWhatFollowsFromThem() {
    String text = "const N = 2, M = N + 1; shared int z, a[M]; thread w(i in 1..N) {} thread u {}";
    Program program = Samples.parse(text, Map.of("N", 3L));
    assertThat(program.threads())
        .map(ThreadAutomaton::name)
        .containsExactly("w[1]", "w[2]", "w[3]", "u");
    assertThat(program.question().shown())
        .map(Observable::name)
        .containsExactly("[a[0]]", "[a[1]]", "[a[2]]", "[a[3]]", "[z]");
  }

  /** A register left over from earlier code would bring that code's dependencies with it. */
  @Test
  void everyRegisterIsSetOnEveryPathBeforeItIsRead() {
    for (String text : Samples.texts()) {
      for (ThreadAutomaton thread : Samples.parse(text).threads()) {
        for (int register = 0; register < thread.registers().size(); register++) {
          assertThat(readsBeforeWrite(thread, register)).isEmpty();
        }
      }
    }
  }

  private static List<Instruction> readsBeforeWrite(ThreadAutomaton thread, int register) {
    BitSet unset = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(List.of(0));
    unset.set(0);
    while (!pending.isEmpty()) {
      for (int id : thread.outgoing(pending.remove())) {
        Instruction next = thread.instructions().get(id);
        if (next.command().writes().orElse(-1) != register && !unset.get(next.to())) {
          unset.set(next.to());
          pending.add(next.to());
        }
      }
    }
    return thread.instructions().stream()
        .filter(each -> unset.get(each.from()) && each.command().reads().get(register))
        .toList();
  }

  @Test
  void eachWayOutOfACasHasItsOwnOrder() {
    String body = "if (cas(x, 0, 1, %s)) y = 1; else y = 2;";
    assertThat(afterIsync(thread(body.formatted("acquire, relaxed")))).containsExactly("y = 1");
    assertThat(afterIsync(thread(body.formatted("release, acquire")))).containsExactly("y = 2");
    assertThat(afterIsync(thread(body.formatted("acquire")))).containsExactly("y = 1", "y = 2");
  }

  private static List<String> afterIsync(ThreadAutomaton thread) {
    return thread.instructions().stream()
        .filter(each -> word(each.command()).equals("isync"))
        .map(each -> thread.instructions().get(thread.outgoing(each.to()).get(0)).source().text())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          while (true) x = 1;                                     | x = 1
          while (true) { if (x) continue; y = 1; }                | if (x), y = 1
          while (true) { while (x) {} y = 1; }                    | y = 1
          while (true) { y = 1; while (x) {} }                    | while (x)
          while (true) { while (true) if (x) break; y = 1; }      | y = 1
          do { if (x) { if (y) y = 1; } } while (1);              | if (x), if (y), y = 1
          for (;; y = 2) { if (x) continue; y = 1; }              | y = 2
          while (true) { for (i in 0..1) { if (x) break; } y = 1; } | y = 1
          while (true) { if (choose()) x = 1; }                   | x = 1
          while (true) { if (x) break; }                          |
          while (true) { while (y) if (x) return; }               |
          while (x) y = 1;                                        |
          const v = 0; while (v == 0) y = 1;                      |
          """)
  void onlyLoopsWithNoWayOutAreEndless(String body, String expected) {
    ThreadAutomaton thread = thread(body);
    assertThat(
            IntStream.range(0, thread.instructions().size())
                .filter(thread::isEndlessJump)
                .mapToObj(id -> thread.instructions().get(id).source().text())
                .collect(Collectors.joining(", ")))
        .isEqualTo(expected == null ? "" : expected);
  }
}
