package org.powercheck.syntax.litmus;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.powercheck.syntax.Runs.litmus;
import static org.powercheck.syntax.Runs.refusal;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LitmusErrorsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          lwsnyc                     @ 4:1: unknown instruction 'lwsnyc'; the nearest known one is 'lwsync'
          stwcx r1,r0,r2             @ 4:1: unknown instruction 'stwcx'; the nearest known one is 'stwcx.'
          andi r1,r1,1               @ 4:1: unknown instruction 'andi'; the nearest known one is 'andi.'
          bctr                       @ 4:1: 'bctr' is a branch to a computed address
          Loop: beq loop             @ 4:11: P0 has no label 'loop'; the nearest known one is 'Loop'
          L: nop; L: nop             @ 4:9: P0 already has the label 'L', on line 4
          b $+8                      @ 4:3: '$+8' is not an instruction of P0
          b $+8; pli r1,1            @ 4:3: use a label to branch over the 8-byte 'pli'
          1: b 1f                    @ 4:6: P0 has no label '1f'
          li r1                      @ 4:6: 'li' needs another operand: a number
          li r1,1,2                  @ 4:9: too many operands for 'li'
          li r32,1                   @ 4:4: 'li' needs a register, r0 to r31 here, not 'r32'
          cmpw r1,1                  @ 4:9: 'cmpw' needs a register here, not a number
          stw 1,0(r2)                @ 4:5: 'stw' needs a register here, not a number
          lwzx r1,r3(r2)             @ 4:12: 'lwzx' takes no operand in parentheses
          slwi r1,r1,32              @ 4:12: 'slwi' needs a number from 0 to 31
          rlwinm r1,r1,0,5           @ 4:16: 'rlwinm' needs a mask with one run of ones
          lwzux r1,r0,r2             @ 4:10: 'lwzux' needs a base register that it can update
          nop | nop                  @ 4:5: ragged columns: the test has 1 thread, but this row has more
          lwz r1,0(r3)               @ 4:1: r3 holds no address here
          stdu r1,-32(r1)            @ 4:1: r1 holds no address here
          lwz r1,2(r2)               @ 4:1: this 4-byte access to x+2 is not aligned
          stw r1,0(r2); lbz r1,3(r2) @ 4:15: this 1-byte access to x+3 overlaps the 4-byte access to x
          sth r1,6(r2); ld r1,0(r2)  @ 4:15: this 8-byte access to x overlaps the 2-byte access
          nop (* open                @ 4:5: this comment is never closed
          """)
  void inTheCode(String code, String message) {
    assertThat(refusal(litmus("0:r2=x", code, ""))).startsWith(message);
  }

  @Test
  void saysWhatToDoWithTheRestOfACompilersOutput() {
    assertThat(refusal(litmus("", "addis 9,2,x@toc@ha", "")))
        .startsWith("4:11: a linker's relocation");
    assertThat(refusal(litmus("", ".p2align 4,,15", "")))
        .startsWith("4:1: '.p2align' is a directive");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          x=1; x=2             @ exists true     @ 2:7: 'x' already has another initial value
          0:r1=1; 0:r1=2       @ exists true     @ 2:10: '0:r1' already has another initial value
          1:r1=1               @ exists true     @ 2:2: '1:r1' belongs to no thread
          0:X1=1               @ exists true     @ 2:4: unknown register 'X1'
          float x=1            @ exists true     @ 2:2: unknown type 'float'
          int a[2]={1}         @ exists true     @ 2:11: the array has 2 elements, not 1
          x=1 y=2              @ exists true     @ 2:6: expected ';' or '}', found 'y=2}'
          x=0x10000000000000000 @ exists true    @ 2:4: expected a number of at most 64 bits
          x=0                  @ exists 1:r1=0   @ 5:8: '1:r1' belongs to no thread
          int a[2]             @ exists a[2]=0   @ 5:8: 'a' has no element 2
          x=0                  @ exists (x=0     @ 5:12: the file ends where ')' should follow
          x=0                  @ exists x=0 y=1  @ 5:12: expected the end of the test, found 'y=1'
          x=0                  @ exist (x=0)     @ 5:1: unknown keyword 'exist'; the nearest known one is 'exists'
          """)
  void aroundTheCode(String initial, String question, String message) {
    assertThat(refusal(litmus(initial, "nop", question))).startsWith(message);
  }

  @Test
  void namesAnotherArchitecture() {
    assertThat(refusal("AArch64 MP\n{}\nP0;"))
        .isEqualTo("1:1: this is a litmus test for 'AArch64'; only PPC tests can be checked");
    assertThat(refusal("Alpha MP\n{ x=0; }\n P0 | P1 ;")).contains("litmus test for 'Alpha'");
  }

  @Test
  void findsWhatIsMissingFromATable() {
    assertThat(refusal("PPC t\n{}\nP0 | P1;\nnop;"))
        .isEqualTo("4:4: ragged columns: the test has 2 threads, but this row has 1 cell");
    assertThat(refusal("PPC t\n{}\nP0;\nsync\nnop;")).startsWith("4:5: this row does not end");
    assertThat(refusal("PPC t\n{}\nP0 | P0;")).isEqualTo("3:6: there are two threads named P0");
    for (String start : new String[] {"", "{ x=", "{} P0 |", "{} P0; li r1,", "{} P0; sync\n"}) {
      assertThat(refusal("PPC t\n" + start)).endsWith("is it cut off?");
    }
  }

  @Test
  void refusesPastItsLimits() {
    String names = IntStream.range(0, 65).mapToObj(i -> "P" + i).collect(joining("|"));
    String registers =
        IntStream.range(0, 257).mapToObj(i -> "li %a" + i + ",0").collect(joining(";"));
    assertThat(refusal("PPC t\n{}\n" + names + ";")).endsWith("limit of 64 threads");
    assertThat(refusal(litmus("", registers, ""))).endsWith("limit of 256 registers in a thread");
    assertThat(refusal(litmus("", "nop", "exists " + "(".repeat(100_000))))
        .endsWith("limit of 256 levels in a condition");
    assertThat(refusal(litmus("", "nop;".repeat(100_001), "")))
        .endsWith("limit of 100000 instructions in a thread");
  }
}
