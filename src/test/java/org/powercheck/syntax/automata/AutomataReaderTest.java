package org.powercheck.syntax.automata;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.program.Barrier;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;
import org.powercheck.program.ValueType;
import org.powercheck.program.Width;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.Runs;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.Texts;

class AutomataReaderTest {
  /** Returns a thread that starts in state a, of transitions separated by semicolons. */
  private static String thread(String name, String transitions) {
    return "thread "
        + name
        + "\ninitial a\ntransition "
        + transitions.replace("; ", "\ntransition ")
        + "\nend\n";
  }

  private static Set<List<Long>> finalValues(String text, long address) {
    Observable cell = new Observable.OfMemory("cell", new ValueType(Width.CELL, true), address);
    return Runs.finalStates(Runs.parse(text), List.of(cell));
  }

  /** Stored witnesses name instructions by these numbers. */
  @Test
  void numberingIsStable() {
    Program program = Runs.parse(Texts.AUTOMATA);
    assertThat(Runs.outline(program.threads().get(0)))
        .containsExactly(
            "0>1 Store@4",
            "1>2 Fence@5",
            "2>3 Fence@6",
            "3>4 Load@7",
            "4>7 StoreConditional@8",
            "7>5 Assume@8",
            "5>6 Fence@9");
    assertThat(Runs.outline(program.threads().get(1)))
        .containsExactly(
            "0>1 Load@14", "1>0 Assume@15", "1>2 Assume@16", "2>3 Assign@17", "3>4 Load@18");
  }

  @ParameterizedTest
  @CsvSource({
    "+ 2147483647 r, -2147483647",
    "* 1073741824 r, -2147483648",
    "- r 5, -3",
    "& r 3, 2",
    "&& r 1, 1",
    "&& r 0, 0",
    "|| 0 r, 1",
    "|| 0 - r r, 0",
    "! r, 0",
    "== r 2, 1",
    "!= r 2, 0",
    "< -1 r, 1",
    "<= r 2, 1",
    "> r 2, 0",
    "> r -1, 1",
    ">= r 2, 1",
    ">= r 3, 0",
    "unset, 0"
  })
  void computesAsACInt(String expression, long value) {
    String text = thread("t", "a b local r 2; b c write " + expression + " 7");
    assertThat(finalValues(text, 7)).containsExactly(List.of(value));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "b c read r 0; c z write + r 1 0",
        "b c read r 0; c d write 9 0; d z write + r 1 0",
        "b c read r 0; c d write + r 5 0; d e read s 0; e z write - s 4 0",
        "b c read r 0; c b check != r s; c d local s r; d z write + s 1 0",
        "b c read r p; c d read r p; d e write + r 1 p; e z local p 3"
      })
  void aLockedSectionIsAtomic(String body) {
    String increment = "a b lock; " + body + "; z y unlock";
    assertThat(finalValues(thread("s", increment) + thread("t", increment), 0))
        .containsExactly(List.of(2L));
  }

  @Test
  void aSectionMayLeaveWithoutWriting() {
    String once =
        "a b lock; b c read r 0; c e check r; c d check ! r; d e write + r 1 0; e f unlock";
    assertThat(finalValues(thread("s", once) + thread("t", once), 0)).containsExactly(List.of(1L));
  }

  @Test
  void aLockedWriteOrdersLaterLoads() {
    String plain =
        thread("s", "a b write 1 0; b c read r 1") + thread("t", "a b write 1 1; b c read r 0");
    String locked =
        plain.replaceAll("a b (write . .)", "a l lock\ntransition l u $1\ntransition u b unlock");
    assertThat(Runs.isRobust(Runs.parse(plain))).isFalse();
    assertThat(Runs.isRobust(Runs.parse(locked))).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          a b raed r 0            @ 3:16: unknown command 'raed'; the nearest known one is 'read'
          a b write 1             @ 3:23: the line ends where an expression should follow
          a b write 1 0 0         @ 3:26: expected 'transition', 'initial' or 'end', found '0'
          a b read 1 0            @ 3:21: expected a register, found '1'
          a b local r / r 2       @ 3:24: expected an int, a register or a prefix operator, found '/'
          a b local r r+1         @ 3:24: expected an int, a register or a prefix operator
          a b local r r-1         @ 3:24: expected an int, a register or a prefix operator
          a b local r 2147483648  @ 3:24: '2147483648' does not fit a 32-bit int
          b c noop                @ 2:9: no transition leaves the initial state 'a'
          a b unlock              @ 3:16: this 'unlock' can be reached without a 'lock'
          a b lock; b c lock      @ 4:16: the section locked on line 3 reaches this 'lock'
          a b lock; b c read r 0; c d write r 1 @ 5:16: the section locked on line 3 may access another
          a b lock; b c read p p; c d write 1 p @ 5:16: the section locked on line 3 may access another
          """)
  void saysWhatIsWrong(String transitions, String message) {
    assertThat(Runs.refusal(thread("t", transitions))).startsWith(message);
  }

  @Test
  void refusesIncompleteThreadsAndDeepExpressions() {
    assertThat(Runs.refusal("thread t\ninitial a\n")).endsWith("is it cut off?");
    assertThat(Runs.refusal("thread t\ntransition a b noop\nend")).contains("no line 'initial");
    assertThat(Runs.refusal(thread("t", "a b check " + "! ".repeat(100_000) + "r")))
        .endsWith("limit of 256 levels in an expression");
  }

  @Test
  void readsTheSizeOfMemoryAndFinalStatesAndIgnoresThem() {
    String text = "memory_size 2\n" + Texts.AUTOMATA.replace("initial a", "initial a final c");
    assertThat(Runs.meaning(Runs.parse(text + "memory_size 3")))
        .isEqualTo(Runs.meaning(Runs.parse(Texts.AUTOMATA)));
    assertThat(Runs.refusal("memory_size thread")).contains("expected the size of memory");
    assertThat(Runs.refusal("memory_size 2")).contains("'thread' should follow");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a#1", "#", "#1", "%eax", "i-1", "p->next", "f(x);", "{", "2nd", "end"})
  void anyWordWithoutSpacesIsAName(String name) throws SyntaxException {
    String text =
        "thread @ # a comment\ninitial @\ntransition @ b local @ 4\ntransition b c write + @ 1 7\nend"
            .replace("@", name);
    assertThat(Runs.parse(text).threads().get(0).name()).isEqualTo(name);
    FenceEditor editor = Programs.fenceEditor(text, Map.of());
    String fenced = editor.write(Map.of(editor.places().get(0), Optional.of(Barrier.SYNC))).text();
    assertThat(finalValues(fenced, 7)).containsExactly(List.of(5L));
  }

  @ParameterizedTest
  @ValueSource(strings = {"r#why\n7", "r 7# why not", "r 7#why", "r # why\n7"})
  void aCommentMayTouchAWord(String operands) {
    String text = thread("t", "a b local r 2; b c write " + operands);
    assertThat(finalValues(text, 7)).containsExactly(List.of(2L));
  }

  @Test
  void aSearchTakesAutomataEvenIfTheyAreDamaged(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("f.txt");
    for (String text :
        List.of(
            "memory_size 4\n" + Texts.AUTOMATA,
            "memory size: 4\n" + Texts.AUTOMATA,
            Texts.AUTOMATA.replace("writer", "w{1};"),
            Texts.AUTOMATA.replace("initial", "inital"),
            Texts.AUTOMATA.toUpperCase(Locale.ROOT))) {
      assertThat(Programs.looksLikeProgram(Files.writeString(file, text))).as(text).isTrue();
    }
    for (String text :
        List.of("memory_size 4\ninitial 1", "Some words. ".repeat(20) + Texts.AUTOMATA)) {
      assertThat(Programs.looksLikeProgram(Files.writeString(file, text))).as(text).isFalse();
    }
  }
}
