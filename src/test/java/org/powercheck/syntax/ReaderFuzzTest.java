package org.powercheck.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.statistics.Statistics;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Program;

/**
 * Damages programs. Each must then be refused at a place in its text, or be read and survive an
 * edit of its fences. jqwik shrinks a failure to the fewest and smallest changes.
 */
@PropertyDefaults(tries = 1500, edgeCases = EdgeCasesMode.NONE)
class ReaderFuzzTest {
  private static final List<String> INSERTS =
      List.of(
          ("(~)~{~}~[~]~(*~*)~/*~\"~\\~;~|~:~,~%~#~&~-~<<~\n~\r~ ~\0~\u00a0~\ud83d\ude00~0~-1"
                  + "~99999999999999999999~0x7fffffffffffffff~$+4~lock~unlock~end~P1~sync~shared")
              .split("~"));

  @Property(seed = "1")
  void litmus(@ForAll("litmusTests") String text, @ForAll long edit) throws SyntaxException {
    check(text, edit);
  }

  @Property(seed = "1")
  void automata(@ForAll("automatonTexts") String text, @ForAll long edit) throws SyntaxException {
    check(text, edit);
  }

  @Property(seed = "1")
  void algorithmLanguage(@ForAll("algorithms") String text, @ForAll long edit)
      throws SyntaxException {
    check(text, edit);
  }

  @Provide
  Arbitrary<String> litmusTests() throws IOException, SyntaxException {
    return damaged(Arbitraries.oneOf(Arbitraries.just(Texts.LITMUS), texts("classic")));
  }

  @Provide
  Arbitrary<String> automatonTexts() {
    return damaged(Arbitraries.just(Texts.AUTOMATA));
  }

  @Provide
  Arbitrary<String> algorithms() throws IOException, SyntaxException {
    return damaged(texts("algorithms"));
  }

  private static Arbitrary<String> texts(String folder) throws IOException, SyntaxException {
    List<String> texts = new ArrayList<>();
    for (Path file : Runs.files(folder)) {
      texts.add(SourceText.read(file).text());
    }
    return Arbitraries.of(texts);
  }

  /** The ways to damage a stretch of text. */
  private enum Damage {
    DELETE,
    CUT_OFF,
    REPEAT,
    INSERT,
    REPLACE_WORD,
    COPY_WORD
  }

  /** A change at a position, which is taken modulo the length of the text. */
  private record Mutation(Damage damage, int position, int length, String insert) {
    String apply(String text) {
      int start = position % (text.length() + 1);
      int end = Math.min(text.length(), start + length);
      String before = text.substring(0, start);
      return switch (damage) {
        case DELETE -> before + text.substring(end);
        case CUT_OFF -> before;
        case REPEAT -> text.substring(0, end) + text.substring(start);
        case INSERT -> before + insert + text.substring(start);
        case REPLACE_WORD, COPY_WORD -> {
          String[] words = text.split("\\b");
          words[position % words.length] =
              damage == Damage.COPY_WORD ? words[(position + 2 * length) % words.length] : insert;
          yield String.join("", words);
        }
      };
    }
  }

  private static Arbitrary<String> damaged(Arbitrary<String> texts) {
    Arbitrary<Mutation> mutations =
        Combinators.combine(
                Arbitraries.of(Damage.class),
                Arbitraries.integers()
                    .between(0, 1 << 16)
                    .withDistribution(RandomDistribution.uniform()),
                Arbitraries.integers().between(0, 40),
                Arbitraries.oneOf(
                    Arbitraries.of(INSERTS),
                    Arbitraries.strings().withCharRange('\0', '\u00ff').ofLength(1)))
            .as(Mutation::new);
    return Combinators.combine(texts, mutations.list().ofMinSize(1).ofMaxSize(2))
        .as(
            (text, changes) -> {
              String result = text;
              for (Mutation change : changes) {
                result = change.apply(result);
              }
              return result;
            });
  }

  private void check(String text, long edit) throws SyntaxException {
    Statistics.label("accepted")
        .collect(isAccepted(text, edit))
        .coverage(
            seen -> {
              seen.check(true).percentage(share -> share > 5);
              seen.check(false).percentage(share -> share > 5);
            });
  }

  private boolean isAccepted(String mutant, long edit) throws SyntaxException {
    String text = mutant;
    try {
      text = SourceText.decode(mutant.getBytes(UTF_8)).text();
      Programs.parse("mutant", text);
    } catch (SyntaxException e) {
      assertThat(e.getMessage()).isNotBlank().doesNotContain("\n");
      assertThat(e.line()).isBetween(1, (int) text.lines().count() + 1);
      assertThat(e.column()).isBetween(1, e.lineText().length() + 1);
      return false;
    }
    editFences(text, edit);
    return true;
  }

  /** The bits of {@code edit} say, place by place, where a fence is to stand. */
  private void editFences(String text, long edit) throws SyntaxException {
    FenceEditor editor = Programs.fenceEditor(text, Map.of());
    assertThat(editor.write(Map.of()).text()).isEqualTo(text);
    Map<FencePlace, Optional<Barrier>> fences = new HashMap<>();
    for (FencePlace place : editor.places()) {
      boolean fenced = (Long.rotateRight(edit, fences.size()) & 1) != 0;
      fences.put(place, fenced ? Optional.of(Barrier.LWSYNC) : Optional.empty());
    }
    assertThat(accesses(Programs.parse("edited", editor.write(fences).text())))
        .isEqualTo(accesses(Programs.parse("mutant", text)));
  }

  private static long accesses(Program program) {
    return program.threads().stream()
        .flatMap(thread -> thread.instructions().stream())
        .filter(instruction -> instruction.command() instanceof Command.Access)
        .count();
  }
}
