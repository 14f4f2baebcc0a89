package org.powercheck.syntax.pwr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.FencePlace;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

class PwrFenceEditorTest {
  private static final String OPENING = "shared int x, y, a[2]; thread t { int r = 0; ";

  private static FenceEditor.Edited write(
      String text, Predicate<FencePlace> where, Optional<Barrier> fence) throws SyntaxException {
    FenceEditor editor = Programs.fenceEditor(text, Map.of());
    Map<FencePlace, Optional<Barrier>> fences = new HashMap<>();
    editor.places().stream().filter(where).forEach(place -> fences.put(place, fence));
    return editor.write(fences);
  }

  private static String withSyncs(String text, String description) throws SyntaxException {
    return write(
            text, place -> place.description().contains(description), Optional.of(Barrier.SYNC))
        .text();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          x = 1;                    @ store to x  @ sync; x = 1;
          r = x + y;                @ load        @ sync; r = x + (sync, y);
          x = y + 1;                @ before      @ sync; x = (y + 1, sync);
          r = a[x];                 @ load of a   @ r = a[(x, sync)];
          r = y + a[x];             @ load        @ sync; r = y + a[((sync, x), sync)];
          x++;                      @ before      @ sync; x += (sync, 1);
          for (;; --x) {}           @ before      @ for (;; (sync, x) -= (sync, 1)) {}
          cas(x, y, 1);             @ cas on x    @ cas(x, y, (sync, 1));
          while (x && y);           @ load        @ while ((sync, x) && (sync, y));
          while (x);                @ while       @ sync; while (x) { sync; } sync;
          while (r) {}              @ each round  @ while (r) { sync; }
          if (r) x = 1; else y = 1; @ store       @ if (r) { sync; x = 1; } else { sync; y = 1; }
          if (r) while (r) r--;     @ after while @ if (r) { while (r) r--; sync; }
          if (r) {} else if (x) {}  @ load        @ if (r) {} else if ((sync, x)) {}
          lwsync; fence(release);   @ at          @ sync; sync;
          fence(seq_cst);           @ at          @ fence(seq_cst);
          """)
  void addsFences(String before, String description, String after) throws SyntaxException {
    assertThat(withSyncs(OPENING + before + " }", description)).isEqualTo(OPENING + after + " }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          sync; x = 1; lwsync;       @ x = 1;
          if (r) sync; x = 1;        @ if (r) {} x = 1;
          r = y + (sync, x);         @ r = y + x;
          r = 2 * (y + 1, sync);     @ r = 2 * (y + 1);
          r = (sync, isync, x, sync); @ r = (x);
          """)
  void dropsFences(String before, String after) throws SyntaxException {
    assertThat(write(OPENING + before + " }", place -> true, Optional.empty()).text())
        .isEqualTo(OPENING + after + " }");
  }

  @Test
  void keepsCommentsIndentationAndLineEnds() throws SyntaxException {
    String plain =
        """
        shared int x, y;
        thread t {
        \tx = 1; // first
        \tif (y) // why
        \t\tx = 2; // second
        \twhile (x) {
        \t}
        }
        """;
    String fenced =
        """
        shared int x, y;
        thread t {
        \tsync;
        \tx = 1; // first
        \tsync;
        \tif (y) { // why
        \t\tsync;
        \t\tx = 2; // second
        \t}
        \tsync;
        \twhile ((sync, x)) {
        \t\tsync;
        \t}
        \tsync;
        }
        """;
    for (String end : List.of("\n", "\r\n")) {
      assertThat(withSyncs(plain.replace("\n", end), "")).isEqualTo(fenced.replace("\n", end));
      assertThat(write(fenced.replace("\n", end), place -> true, Optional.empty()).text())
          .isEqualTo(
              plain.replace("(y)", "(y) {").replace("second", "second\n\t}").replace("\n", end));
    }
  }

  @Test
  void aWayOutOfABranchThatMeetsAnAccessOrAFenceIsNoFurtherPlace() throws SyntaxException {
    String text = OPENING + "if (x) y = 1; else r = 1; assume(r); isync; while (true) {} }";
    assertThat(Programs.fenceEditor(text, Map.of()).places())
        .map(FencePlace::description)
        .containsExactly(
            "before the load of x", "before the store to y", "when if (x) fails", "at isync");
  }

  @Test
  void refusesAPlaceOfAnotherText() throws SyntaxException {
    FenceEditor editor = Programs.fenceEditor(OPENING + "}", Map.of());
    FencePlace foreign = new FencePlace("t", 1, 1, "before nothing", Optional.empty());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> editor.write(Map.of(foreign, Optional.of(Barrier.SYNC))));
  }

  @Test
  void everyAccessHasAPlaceOfItsOwnDirectlyBeforeIt() throws SyntaxException {
    for (String text : Samples.texts()) {
      FenceEditor.Edited edited =
          write(
              text,
              place -> place.description().startsWith("before the"),
              Optional.of(Barrier.EIEIO));
      Map<FencePlace, SourceSpan> spans = new HashMap<>(edited.spans());
      spans.keySet().removeIf(place -> place.existing().isPresent());
      Set<SourceSpan> added = Set.copyOf(spans.values());
      for (ThreadAutomaton thread : Samples.parse(edited.text()).threads()) {
        assertThat(unfenced(thread, added)).as(edited.text()).isEmpty();
      }
    }
  }

  /** Returns the accesses that can run with none of the fences since the last access. */
  private static List<Instruction> unfenced(ThreadAutomaton thread, Set<SourceSpan> fences) {
    List<Instruction> result = new ArrayList<>();
    List<Integer> open = new ArrayList<>(List.of(0));
    for (Instruction each : thread.instructions()) {
      // The lwarx and stwcx. of an atomic operation, with their retries, are one access.
      if (each.command() instanceof Command.StoreConditional) {
        open.add(thread.instructions().get(thread.outgoing(each.to()).get(0)).to());
      } else if (each.command() instanceof Command.Access) {
        open.add(each.to());
      }
    }
    for (int i = 0; i < open.size(); i++) {
      for (int id : thread.outgoing(open.get(i))) {
        Instruction next = thread.instructions().get(id);
        if (next.command() instanceof Command.Access) {
          if (!(next.command() instanceof Command.StoreConditional)) {
            result.add(next);
          }
        } else if (!fences.contains(next.source()) && !open.contains(next.to())) {
          open.add(next.to());
        }
      }
    }
    return result;
  }

  @Test
  void anyChoiceOfFencesLeavesTheRestAsItWasAndIsFoundAtItsSpans() throws SyntaxException {
    Random random = new Random(1);
    List<String> texts = Samples.texts();
    for (int round = 0; round < 300; round++) {
      String text = texts.get(round < texts.size() ? round : 0);
      FenceEditor editor = Programs.fenceEditor(text, Map.of());
      Map<FencePlace, Optional<Barrier>> fences = new HashMap<>();
      for (FencePlace place : editor.places()) {
        int pick = random.nextInt(2 * Barrier.values().length);
        fences.put(
            place, pick % 2 == 0 ? Optional.empty() : Optional.of(Barrier.values()[pick / 2]));
      }
      FenceEditor.Edited edited = editor.write(fences);
      Program program = Samples.parse(edited.text());
      assertThat(skeleton(program)).as(edited.text()).isEqualTo(skeleton(Samples.parse(text)));
      fences.values().removeIf(Optional::isEmpty);
      assertThat(edited.spans().keySet()).isEqualTo(fences.keySet());
      Map<SourceSpan, Command> commands = new HashMap<>();
      program.threads().stream()
          .flatMap(thread -> thread.instructions().stream())
          .forEach(each -> commands.put(each.source(), each.command()));
      fences.forEach(
          (place, barrier) ->
              assertThat(commands.get(edited.spans().get(place)))
                  .as("%s in %s", place, edited.text())
                  .isEqualTo(new Command.Fence(barrier.orElseThrow())));
    }
  }

  /** Returns the kinds of the accesses and branches, in order. */
  private static List<String> skeleton(Program program) {
    return program.threads().stream()
        .flatMap(thread -> thread.instructions().stream())
        .map(Instruction::command)
        .filter(command -> command instanceof Command.Access || command instanceof Command.Assume)
        .map(command -> command.getClass().getSimpleName())
        .toList();
  }
}
