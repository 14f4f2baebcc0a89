package org.powercheck.syntax.ppc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.powercheck.syntax.Runs;

/** Compares each instruction with an emulator of the processor, whose answers are recorded. */
class InstructionsTest {
  private static List<String[]> recorded() throws IOException {
    try (InputStream in = InstructionsTest.class.getResourceAsStream("instructions.tsv")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .skip(1)
          .map(line -> line.split("\t"))
          .toList();
    }
  }

  @Test
  void computeWhatTheProcessorDoes() throws IOException {
    SoftAssertions softly = new SoftAssertions();
    for (String[] row : recorded()) {
      String initial =
          "uint64_t 0:r3=0x%s; 0:r4=0x%s; 0:r5=0x%s; uint64_t 0:r6=0x%s; 0:r7=%s; 0:r9=x;"
              .formatted(row[1], row[2], row[3], row[4], row[5]);
      String code = "mtcr 6; addic 7,7,-1; " + row[0] + "; mfcr 6; li 7,0; addze 7,7";
      String expected =
          "0:r3=" + decimal(row[6]) + " 0:r6=" + decimal(row[7]) + " 0:r7=" + decimal(row[8]);
      List<String> states =
          Runs.states(Runs.parse(Runs.litmus(initial, code, "locations [0:r3; 0:r6; 0:r7]")));
      if (!states.equals(List.of(expected))) {
        softly.fail("%s gives %s, not %s", String.join(" ", row), states, expected);
      }
    }
    softly.assertAll();
  }

  private static String decimal(String hexadecimal) {
    return Long.toUnsignedString(Long.parseUnsignedLong(hexadecimal, 16));
  }

  @Test
  void everyInstructionThatComputesIsRecorded() throws IOException {
    Set<String> missing = new HashSet<>(Mnemonics.names());
    missing.removeIf(name -> name.matches(".*\\.|b.*(lr|ctrl?)|t[wd].*|trap"));
    for (String[] row : recorded()) {
      List.of(row[0].split("[ ;.-]+")).forEach(missing::remove);
    }
    missing.removeIf(name -> Barriers.named(name).isPresent());
    List.of(Hint.values()).forEach(each -> missing.removeIf(each.name()::equalsIgnoreCase));
    assertThat(missing).containsOnly("mtcr", "lmw", "stmw");
  }

  @Test
  void movesSeveralWords() {
    String text =
        Runs.litmus(
            "int a[3] = {1, 2, 3}; 0:r2=a", "lmw r30,0(r2); stmw r30,4(r2)", "locations [a]");
    assertThat(Runs.states(Runs.parse(text))).containsExactly("a[0]=1 a[1]=1 a[2]=2");
  }

  @Test
  void r0IsZeroExceptAsTheBaseOfADisplacement() {
    String code = "lwz r1,0(r0); addi r3,r0,1; lwzx r4,r0,r2";
    String text = Runs.litmus("x=5; y=6; 0:r0=x; 0:r2=y", code, "locations [0:r1; 0:r3; 0:r4]");
    assertThat(Runs.states(Runs.parse(text))).containsExactly("0:r1=5 0:r3=1 0:r4=6");
  }
}
