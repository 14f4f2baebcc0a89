package org.powercheck.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Program;

/**
 * Damages programs at random. Each must then be refused at a place in its text, or be read and
 * survive an edit of its fences. The property {@code mutants} sets how many are tried of a format.
 */
class ReaderFuzzTest {
  private static final int MUTANTS = Integer.getInteger("mutants", 1500);
  private static final List<String> INSERTS =
      List.of(
          "(",
          ")",
          "{",
          "}",
          "[",
          "]",
          "(*",
          "*)",
          "/*",
          "\"",
          ";",
          "|",
          ":",
          ",",
          "%",
          "#",
          "-",
          "<<",
          "\n",
          "\r",
          " ",
          "\0",
          "\u00a0",
          "\ud83d\ude00",
          "0",
          "-1",
          "99999999999999999999",
          "0x7fffffffffffffff",
          "$+4",
          "lock",
          "unlock",
          "end",
          "P1",
          "sync");

  private final Random random = new Random(1);

  @Test
  void litmus() throws IOException, SyntaxException {
    List<String> seeds = texts("classic");
    seeds.addAll(Collections.nCopies(seeds.size(), Texts.LITMUS));
    fuzz(seeds);
  }

  @Test
  void automata() {
    fuzz(List.of(Texts.AUTOMATA));
  }

  @Test
  void algorithmLanguage() throws IOException, SyntaxException {
    fuzz(texts("algorithms"));
  }

  private static List<String> texts(String folder) throws IOException, SyntaxException {
    List<String> texts = new ArrayList<>();
    for (Path file : Runs.files(folder)) {
      texts.add(SourceText.read(file).text());
    }
    return texts;
  }

  private void fuzz(List<String> seeds) {
    int accepted = 0;
    for (int round = 0; round < MUTANTS; round++) {
      String text = pick(seeds);
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        text = mutate(text);
      }
      try {
        accepted += isAccepted(text) ? 1 : 0;
      } catch (RuntimeException | SyntaxException | AssertionError e) {
        throw new AssertionError("mutant " + round + ":\n" + text, e);
      }
    }
    assertThat(accepted).isBetween(MUTANTS / 20, MUTANTS - MUTANTS / 20);
  }

  private String mutate(String text) {
    int start = random.nextInt(text.length() + 1);
    int end = Math.min(text.length(), start + random.nextInt(random.nextBoolean() ? 3 : 40));
    String before = text.substring(0, start);
    List<String> words = List.of(text.split("\\b"));
    return switch (random.nextInt(7)) {
      case 0 -> before;
      case 1 -> before + text.substring(end);
      case 2 -> text.substring(0, end) + text.substring(start);
      case 3 -> before + pick(INSERTS) + text.substring(start);
      case 4 -> before + (char) random.nextInt(256) + text.substring(end);
      default -> {
        List<String> edited = new ArrayList<>(words);
        edited.set(random.nextInt(words.size()), pick(random.nextBoolean() ? words : INSERTS));
        yield String.join("", edited);
      }
    };
  }

  private boolean isAccepted(String mutant) throws SyntaxException {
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
    editFences(text);
    return true;
  }

  private void editFences(String text) throws SyntaxException {
    FenceEditor editor = Programs.fenceEditor(text, Map.of());
    assertThat(editor.write(Map.of()).text()).isEqualTo(text);
    Map<FencePlace, Optional<Barrier>> fences = new HashMap<>();
    for (FencePlace place : editor.places()) {
      fences.put(place, Optional.of(Barrier.LWSYNC).filter(barrier -> random.nextBoolean()));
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

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
