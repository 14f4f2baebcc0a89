package org.powercheck.syntax.asm.fence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.powercheck.program.Barrier;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.FencePlace;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

/** Barriers are edited in place, also in the crowded lines of inline assembly. */
class AssemblyFencesTest {
  private static final String TEXT =
      """
      .text
      work: lis 4,x@ha; addi 4,4,x@l
      1: lwarx 3,0,4; addi 3,3,1; stwcx. 3,0,4; bne 1b; sync  1; stw 3,4(4)
        blr
      main: stdu 1,-48(1)
        addi 3,1,32; li 4,0; lis 5,work@ha; addi 5,5,work@l
        bl pthread_create
        bl work
        bl exit
      .lcomm x,8,8
      """;

  private static List<FencePlace> onLineThree(FenceEditor editor) {
    return editor.places().stream().filter(place -> place.line() == 3).toList();
  }

  @Test
  void placesAreAtBarriersAndBeforeAccessesButNotInsideAnUpdate() throws SyntaxException {
    assertThat(onLineThree(Programs.fenceEditor(TEXT, Map.of())))
        .extracting(FencePlace::description)
        .containsExactly("before lwarx 3,0,4", "at sync 1", "before stw 3,4(4)");
  }

  @Test
  void aNewBarrierFollowsTheLabelAndADroppedOneLosesItsOperand() throws SyntaxException {
    FenceEditor editor = Programs.fenceEditor(TEXT, Map.of());
    List<FencePlace> places = onLineThree(editor);
    String edited =
        editor
            .write(
                Map.of(places.get(0), Optional.of(Barrier.SYNC), places.get(1), Optional.empty()))
            .text();
    assertThat(edited).contains("1: sync\t# added by powercheck\n   lwarx", "bne 1b; nop; stw");
    assertThat(Programs.fenceEditor(edited, Map.of()).places())
        .flatMap(place -> place.existing().stream().toList())
        .containsExactly(Barrier.SYNC);
  }

  @Test
  void aBranchThatCountsInstructionsIsRefused() throws SyntaxException {
    assertThatThrownBy(() -> Programs.fenceEditor(TEXT.replace("bne 1b", "bne $-12"), Map.of()))
        .isInstanceOf(SyntaxException.class)
        .hasMessageContaining("give its target a label");
    String toNext = TEXT.replace("bne 1b;", "bne 1b; bne- 7,$+4;");
    assertThat(onLineThree(Programs.fenceEditor(toNext, Map.of()))).hasSize(3);
  }
}
