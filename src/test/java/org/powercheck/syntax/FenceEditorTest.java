package org.powercheck.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.powercheck.program.Barrier.ISYNC;
import static org.powercheck.program.Barrier.LWSYNC;
import static org.powercheck.program.Barrier.SYNC;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Program;
import org.powercheck.program.SourceSpan;

class FenceEditorTest {
  private static final String TABLE =
      """
      PPC t
      { 0:r2=x; 1:r2=x; }
       P0           | P1              ;
       stw r1,0(r2) | L: lwz r1,0(r2) ; (* first *)
       sync         | cmpwi r1,0      ;
       lwz r3,0(r2) | beq L           ;
                    | isync           ;
                    | lwz r3,0(r2)    ;
      """;

  /** Edits the places named as {@code line:description}, and checks the spans. */
  private static String edit(String text, Map<String, Optional<Barrier>> edits)
      throws SyntaxException {
    FenceEditor editor = Programs.fenceEditor(text, Map.of());
    Map<FencePlace, Optional<Barrier>> fences = new HashMap<>();
    for (FencePlace place : editor.places()) {
      if (edits.containsKey(name(place))) {
        fences.put(place, edits.get(name(place)));
      }
    }
    assertThat(fences).hasSameSizeAs(edits);
    FenceEditor.Edited edited = editor.write(fences);
    Program program = Runs.parse(edited.text());
    for (FencePlace place : editor.places()) {
      Optional<Barrier> barrier = fences.getOrDefault(place, place.existing());
      assertThat(commandsAt(program, edited.spans().get(place)))
          .isEqualTo(barrier.map(Command.Fence::new).stream().toList());
    }
    return edited.text();
  }

  private static List<Command> commandsAt(Program program, SourceSpan span) {
    return program.threads().stream()
        .flatMap(thread -> thread.instructions().stream())
        .filter(instruction -> instruction.source().equals(span))
        .map(instruction -> instruction.command())
        .toList();
  }

  private static String name(FencePlace place) {
    return place.line() + ":" + place.description();
  }

  private static List<String> places(String text) throws SyntaxException {
    return Programs.fenceEditor(text, Map.of()).places().stream()
        .map(FenceEditorTest::name)
        .toList();
  }

  @Test
  void offersPlacesBeforeAccessesAfterBranchesAndAtFences() throws SyntaxException {
    assertThat(places(TABLE))
        .containsExactly(
            "4:before stw r1,0(r2)",
            "4:before lwz r1,0(r2)",
            "5:at sync",
            "6:before lwz r3,0(r2)",
            "7:before isync",
            "7:at isync",
            "8:before lwz r3,0(r2)");
    assertThat(places(Texts.AUTOMATA))
        .containsExactly(
            "4:before write 1 0",
            "5:at mfence",
            "14:before read n 1",
            "16:after check && > n 0 ! == n 7",
            "18:before read v m");
  }

  @Test
  void keepsATablesColumnsAndPutsAFenceAfterItsLabel() throws SyntaxException {
    Map<String, Optional<Barrier>> edits =
        Map.of(
            "4:before stw r1,0(r2)", Optional.of(ISYNC),
            "4:before lwz r1,0(r2)", Optional.of(SYNC),
            "5:at sync", Optional.of(LWSYNC),
            "7:at isync", Optional.empty());
    String expected =
        """
        PPC t
        { 0:r2=x; 1:r2=x; }
         P0           | P1              ;
         isync        | L: sync         ;
         stw r1,0(r2) |    lwz r1,0(r2) ; (* first *)
         lwsync       | cmpwi r1,0      ;
         lwz r3,0(r2) | beq L           ;
                      | lwz r3,0(r2)    ;
        """;
    assertThat(edit(TABLE, edits)).isEqualTo(expected);
    assertThat(edit(TABLE.replace("\n", "\r\n"), edits)).isEqualTo(expected.replace("\n", "\r\n"));
  }

  @Test
  void keepsTheTargetsOfBranchesByDistance() throws SyntaxException {
    String code = "lwz r1,0(r2);\nbeq $+12;\nsync;\nstw r1,0(r2);\nbne .-16";
    Map<String, Optional<Barrier>> edits =
        Map.of(
            "4:before lwz r1,0(r2)", Optional.of(SYNC),
            "7:before stw r1,0(r2)", Optional.of(SYNC),
            "8:before bne .-16", Optional.of(ISYNC));
    assertThat(edit(Runs.litmus("0:r2=x", code, ""), edits)).contains("beq $+16;", "bne .-28;");
    assertThat(edit(Runs.litmus("0:r2=x", code, ""), Map.of("6:at sync", Optional.empty())))
        .contains("beq $+8;", "bne .-12;");
  }

  @Test
  void givesAnAutomatonsNewFenceAStateOfItsOwn() throws SyntaxException {
    String text =
        """
        thread t
        initial a
          transition a a_f read r 0
          transition a_f c check r # why
          transition c d mfence
        end
        """;
    Map<String, Optional<Barrier>> edits =
        Map.of(
            "3:before read r 0", Optional.of(LWSYNC),
            "4:after check r", Optional.of(ISYNC),
            "5:at mfence", Optional.empty());
    assertThat(edit(text, edits))
        .isEqualTo(
            """
            thread t
            initial a
              transition a a_f_4 lwsync
              transition a_f_4 a_f read r 0
              transition a_f a_f_f check r # why
              transition a_f_f c isync
              transition c d noop
            end
            """);
  }

  @Test
  void syncsEverywhereMakeEachClassicTestRobust() throws IOException, SyntaxException {
    for (Path file : Runs.files("classic")) {
      String text = SourceText.read(file).text();
      FenceEditor editor = Programs.fenceEditor(text, Map.of());
      Map<FencePlace, Optional<Barrier>> syncs = new HashMap<>();
      editor.places().forEach(place -> syncs.put(place, Optional.of(SYNC)));
      assertThat(Runs.isRobust(Runs.parse(editor.write(syncs).text()))).as("%s", file).isTrue();
    }
  }

  @Test
  void noEditChangesWhatAProgramComputes() throws SyntaxException {
    Random random = new Random(1);
    for (String text : List.of(Texts.LITMUS, Texts.LITMUS.replaceAll(" ;\n", ";"))) {
      for (int round = 0; round < 30; round++) {
        Map<String, Optional<Barrier>> edits = new HashMap<>();
        for (String place : places(text)) {
          edits.put(place, Optional.of(LWSYNC).filter(barrier -> random.nextBoolean()));
        }
        assertThat(Runs.states(Runs.parse(edit(text, edits))))
            .hasSameElementsAs(Runs.states(Runs.parse(text)));
      }
    }
  }
}
