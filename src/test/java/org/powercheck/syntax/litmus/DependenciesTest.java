package org.powercheck.syntax.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.syntax.Runs;

/** Message passing is robust exactly if the reader's code orders its loads of y and of x. */
class DependenciesTest {
  private static boolean ordersItsLoads(String reader) {
    StringBuilder text =
        new StringBuilder("PPC MP\n{ 0:r1=1; 0:r10=x; 0:r11=y; 1:r10=x; 1:r11=y; }");
    text.append("P0 | P1; stw r1,0(r10) | ; lwsync | ; stw r1,0(r11) | ;\n");
    String code = reader.replace("FLAG", "lwz r3,0(r11)").replace("DATA", "lwzx r4,r9,r10");
    for (String statement : code.split(";")) {
      text.append("| ").append(statement).append(";\n");
    }
    return Runs.isRobust(Runs.parse(text.toString()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FLAG; xor r9,r3,r3; DATA",
        "FLAG; andi. r9,r3,0; DATA",
        "FLAG; mulli r9,r3,0; DATA",
        "FLAG; cmpw r3,r3; bne- $+4; isync; DATA",
        "FLAG; cmpd cr7,r3,r3; cmpwi r5,0; bne cr7,L; L: isync; DATA",
        "FLAG; mr. r5,r3; beq L; L: isync; DATA",
        "FLAG; mtctr r3; bdz L; L: isync; DATA",
        "FLAG; cmpwi r3,0; isel r9,r5,r6,eq; DATA",
        "FLAG; cmpwi r3,0; crmove 20,2; bt 20,L; L: isync; DATA",
        "FLAG; addic r5,r3,0; addze r9,r6; DATA",
        "FLAG; cmpwi r3,5; mfcr r5; rlwinm r9,r5,0,31,31; DATA",
        "lwarx r3,0,r11; stwcx. r3,0,r11; bne L; isync; DATA; L:",
        "FLAG; sync 1; DATA"
      })
  void dependenciesFollowTheRegisters(String reader) {
    assertThat(ordersItsLoads(reader)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FLAG; xor r9,r3,r3; li r9,0; DATA",
        "FLAG; cmpw r3,r3; b L; L: isync; DATA",
        "FLAG; cmpw cr7,r3,r3; bne L; L: isync; DATA",
        "FLAG; cmpw r3,r3; cmpwi r5,0; bne L; L: isync; DATA",
        "FLAG; cmpw r3,r3; crmove 0,20; blt L; L: isync; DATA",
        "FLAG; cmpw r3,r3; mfocrf r9,1; DATA",
        "FLAG; xor r0,r3,r3; lwzx r4,r0,r10",
        "FLAG; xor r0,r3,r3; addi r9,r0,0; DATA",
        "lwzu r3,0(r11); xor r9,r11,r11; DATA",
        "FLAG; addic r5,r3,0; addic r5,r6,0; addze r9,r6; DATA",
        "FLAG; bl F; b E; F: blr; E: isync; DATA"
      })
  void noneIsInvented(String reader) {
    assertThat(ordersItsLoads(reader)).isFalse();
  }
}
