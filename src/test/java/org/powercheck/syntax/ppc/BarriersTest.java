package org.powercheck.syntax.ppc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.syntax.FencePlace;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.Runs;
import org.powercheck.syntax.SyntaxException;

class BarriersTest {
  private static String test(String code) {
    return Runs.litmus("", code, "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SYNC   | sync; hwsync; msync; MSYNC; ptesync; phwsync; dcs; sync 0; sync 2; sync 4; sync 0,0
          LWSYNC | lwsync; plwsync; sync 1; sync 5; sync 1,0
          EIEIO  | eieio; mbar; mbar 0
          ISYNC  | isync; ics
          """)
  void everySpellingIsItsBarrierAndAPlaceForFence(Barrier barrier, String code)
      throws SyntaxException {
    int count = code.split(";").length;
    assertThat(Runs.parse(test(code)).threads().get(0).instructions())
        .map(Instruction::command)
        .hasSize(count)
        .containsOnly(new Command.Fence(barrier));
    assertThat(Programs.fenceEditor(test(code), Map.of()).places())
        .map(FencePlace::existing)
        .hasSize(count)
        .containsOnly(Optional.of(barrier));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          sync 3    | needs 0, 1, 2, 4 or 5
          sync 1,1  | orders only some kinds of access
          sync 0,8  | orders only some kinds of access
          stsync    | barrier for stores alone
          stncisync | barrier for stores alone
          stcisync  | stores to devices
          mbar 1    | each processor decides
          tlbsync   | address translation
          msgsync   | interrupts
          """)
  void saysWhyABarrierCannotBeModelled(String code, String reason) {
    assertThat(Runs.refusal(test(code))).contains(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"xsync", "esync", "hsync", "wsync", "fullsync", "membar", "rwsync"})
  void noFormatSuggestsAWeakerBarrier(String word) {
    for (String text :
        List.of(
            test(word),
            "thread t { " + word + "; }",
            "thread t initial a transition a b " + word + " end")) {
      assertThat(Runs.refusal(text)).doesNotContainPattern("'(p?lwsync|isync|ics|eieio|mbar)'");
    }
  }

  @Test
  void theOtherFormatsKnowTheSpellingsToo() {
    for (String text :
        List.of("thread t { hwsync; }", "thread t initial a transition a b msync end")) {
      assertThat(Runs.parse(text).threads().get(0).instructions())
          .map(Instruction::command)
          .containsExactly(new Command.Fence(Barrier.SYNC));
    }
  }
}
