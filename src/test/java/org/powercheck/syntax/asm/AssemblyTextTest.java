package org.powercheck.syntax.asm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.powercheck.check.Status.FAIL;
import static org.powercheck.check.Status.HOLD;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.check.Status;
import org.powercheck.program.Command;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Source;

/** Directives, symbols and instructions, each run both before any thread exists and in one. */
class AssemblyTextTest {
  private static final String DATA =
      """
      .section .rodata
      .set .LANCHOR0,. + 0
      text: .string "a;#\\n\\101"   # a comment; with a semicolon
      .p2align 2
      table: .long 1 << 4 | 3, 2 + 3 * 4, -(8 / 2), 010 /* octal */, . - table
      cases: .long .Lone - cases, .Ltwo - cases
      .section ".toc","aw"
      .LC0: .tc table[TC],table+4
      .section .tdata,"awT",@progbits
      own: .long 41
      .text
      .type seven,@function
      seven: addis 2,12,.TOC.-seven@ha; addi 2,2,.TOC.-seven@l
      .localentry seven,.-seven
      addis 3,2,table@toc@ha; lwz 3,table@toc@l+12(3); addi 3,3,-1; blr
      .type tail,@function
      tail: b seven
      .type choose,@function
      choose: addis 4,2,cases@toc@ha; addi 4,4,cases@toc@l; sldi 3,3,2; lwax 3,4,3; add 3,3,4
      mtctr 3; bctr
      .Lone: li 3,1; blr
      .Ltwo: li 3,2; blr
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          19   | get 3,table
          -4   | addis 4,2,.LC0@toc@ha; ld 4,.LC0@toc@l(4); lwz 3,4(4)
          16   | get 3,table+16
          65   | addis 4,2,.LANCHOR0+4@toc@ha; lbz 3,.LANCHOR0+4@toc@l(4)
          5    | addr 3,text; bl strlen
          42   | addis 4,13,own@tprel@ha; lwz 3,own@tprel@l(4); addi 3,3,1
          41   | addis 4,2,own@got@tprel@ha; ld 4,own@got@tprel@l(4); lwzx 3,4,own@tls
          7    | li 12,0; bl seven; nop
          7    | bl tail
          4    | li 3,-8; bl ffs
          7    | addr 12,seven; mtctr 12; bctrl
          2    | set x,1; get 3,x; bl choose
          14   | addi 3,1,33; addr 4,table; li 5,13; bl memcpy; lbz 3,37(1)
          19   | li 3,1; li 4,4; bl calloc; lwz 4,0(3); addi 4,4,19; stw 4,0(3); li 4,64; bl realloc; lwz 3,0(3)
          19   | addr 4,table; lxvd2x 0,0,4; xxswapd 34,0; addi 5,1,32; stvx 2,0,5; lwz 3,32(1)
          -1   | vspltisw 0,-1; addi 5,1,32; stxvw4x 32,0,5; lwz 3,44(1)
          4864 | addr 4,table; lhbrx 3,0,4
          513  | li 4,0x310; popcntb 3,4
          1    | li 4,0x310; prtyw 3,4
          45   | li 4,0; 1: sldi 5,4,2; addr 6,p; stwx 4,5,6; addi 4,4,1; cmpwi 4,10; blt 1b; li 3,0; \
                 2: lwzx 7,5,6; add 3,3,7; addic. 5,5,-4; bge 2b
          """)
  void computesTheRightValue(int value, String body) throws SyntaxException {
    for (int claimed : new int[] {value, value + 1}) {
      String checked = body + "; expect 3," + claimed;
      Status expected = claimed == value ? HOLD : FAIL;
      assertThat(Harness.main(checked).raw(DATA).assertions()).isEqualTo(expected);
      assertThat(Harness.threads("", checked).raw(DATA).assertions()).isEqualTo(expected);
    }
  }

  @Test
  void eachThreadHasItsOwnCopyOfAThreadLocal() throws SyntaxException {
    String bump =
        "addis 4,13,own@tprel@ha; lwz 3,own@tprel@l(4); expect 3,41; stw 13,own@tprel@l(4)";
    assertThat(Harness.threads(bump, bump, bump).raw(DATA).assertions()).isEqualTo(HOLD);
  }

  @Test
  void constructorsRunBeforeMain() throws SyntaxException {
    Harness program = Harness.main("get 3,x; expect 3,1").function("early", "set x,1");
    assertThat(program.assertions()).isEqualTo(FAIL);
    assertThat(program.raw(".section .init_array,\"aw\"; .quad early").assertions())
        .isEqualTo(HOLD);
  }

  @ParameterizedTest
  @CsvSource({"-4, 4", "64, -4"})
  void aPointerMayStepThroughAnArrayFromOutsideIt(int start, int step) throws SyntaxException {
    String fill =
        "addr 6,p; addi 6,6,%d; get 7,x; 1: stwu 6,%d(6); addic. 7,7,-1; bge 1b"
            .formatted(start, step);
    assertThat(Harness.threads("", fill, "set x,15").assertions()).isEqualTo(HOLD);
    assertThat(Harness.threads("", fill, "set x,16").assertions()).isNotEqualTo(HOLD);
  }

  @Test
  void anIndexThatIsARemainderReachesOnlyItsElements() throws SyntaxException {
    String slot =
        "get 9,x; addi 8,9,1; put 8,x; li 7,3; divwu 8,9,7; mullw 8,8,7; sub 9,9,8;"
            + "sldi 9,9,2; addr 6,p; stwx 7,6,9";
    Harness program = Harness.threads("get 3,p+12; expect 3,0", slot, slot);
    assertThat(program.commands(0, Command.Load.class)).as("only the joins").hasSize(2);
    assertThat(program.assertions()).isEqualTo(HOLD);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          f: blr                         | no function 'main'
          main: blr; main: blr           | defined twice
          main: blr; .macro m            | '.macro' is not supported
          main: blr; .data; .long 1/0    | divides by 0
          main: blr; .data; .quad .Lgone | no label '.Lgone'
          main: blr; .data; .ascii "a    | no closing quote
          main: blr; .set a,a; .long a   | defined by itself
          main: blr; .data; .zero -1     | expected a number from 0
          main: blr; .data; blr          | not in a code section
          .abiversion 1; main: blr       | ppc64le
          """)
  void badTextIsNamed(String text, String message) {
    assertThatThrownBy(() -> AsmReader.parse("bad", new Source(text)))
        .isInstanceOf(SyntaxException.class)
        .hasMessageContaining(message);
  }
}
