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
import org.powercheck.program.UnsupportedProgramException;
import org.powercheck.syntax.SyntaxException;

/** The reader keeps every ordering that the instructions have, and adds none. */
class OrderingTest {
  private static final String WRITER = "set x,1; lwsync; set y,1";

  /** The reader has y in r30 and x in r9; it must not see the flag without the data. */
  private static final String SEEN = "; put 30,a; put 9,b";

  private static final String CLAIM = "get 3,a; get 4,b; andc 3,3,4; expect 3,0";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FAIL | get 9,x
          HOLD | lwsync; get 9,x
          HOLD | xor 5,30,30; addr 6,x; lwzx 9,5,6
          HOLD | andi. 5,30,0; addr 6,x; lwzx 9,5,6
          HOLD | xor 5,30,30; stw 5,32(1); li 5,7; lwz 7,32(1); addr 6,x; lwzx 9,7,6
          FAIL | xor 5,30,30; stw 5,32(1); li 5,0; stw 5,32(1); lwz 7,32(1); addr 6,x; lwzx 9,7,6
          FAIL | xor 5,30,30; li 7,0; std 7,32(1); stw 5,36(1); lwz 7,32(1); addr 6,x; lwzx 9,7,6
          HOLD | xor 5,30,30; li 7,0; std 7,32(1); stw 5,36(1); ld 7,32(1); addr 6,x; lwzx 9,7,6
          HOLD | mr 3,30; bl zero; addr 6,x; lwzx 9,3,6
          HOLD | cmpw 30,30; bne .+4; isync; get 9,x
          FAIL | cmpw 30,30; bne .+4; get 9,x
          FAIL | li 5,0; cmpw 5,5; bne .+4; isync; get 9,x
          HOLD | li 9,0; cmpwi 30,1; bne 1f; addr 6,x; add 6,6,30; lwz 9,-1(6); 1:
          FAIL | li 9,0; cmpwi 30,1; bne 1f; get 9,x; 1:
          FAIL | li 5,0; cmpwi 30,1; bne 1f; li 5,4; 1: xor 5,5,5; addr 6,x; lwzx 9,5,6
          HOLD | li 5,0; cmpwi 30,1; iseleq 5,5,5; addr 6,x; lwzx 9,5,6
          FAIL | li 3,8; bl malloc; bl free; get 9,x
          """)
  void messagePassingNeedsAnOrderedReader(Status expected, String between) throws SyntaxException {
    Harness program =
        Harness.threads(CLAIM, WRITER, "get 30,y;" + between + SEEN).function("zero", "sub 3,3,3");
    assertThat(program.assertions()).isEqualTo(expected);
  }

  @Test
  void theStackAndCallsLeaveNoAccesses() throws SyntaxException {
    Harness program =
        Harness.threads(
                "", "get 3,y; stw 3,32(1); addi 3,1,32; bl bump; lwz 3,32(1); put 3,x", "set y,1")
            .function("bump", "lwz 4,0(3); addi 4,4,1; stw 4,0(3)");
    // The load, the store, and the note that the thread has ended.
    assertThat(program.commands(1, Command.Access.class)).hasSize(3);
  }

  @Test
  void aThreadReadsItsOwnStoreFromACopyThatKeepsItsDependency() throws SyntaxException {
    String reader = "get 30,y; xor 5,30,30; put 5,p; get 7,p; addr 6,x; lwzx 9,7,6" + SEEN;
    Harness alone = Harness.threads(CLAIM, WRITER, reader, "get 3,p");
    assertThat(alone.commands(2, Command.Load.class)).hasSize(2);
    assertThat(alone.assertions()).isEqualTo(HOLD);
    assertThat(Harness.threads(CLAIM, WRITER, reader, "set p,0").commands(2, Command.Load.class))
        .hasSize(3);
  }

  @Test
  void aStackVariableThatAnotherThreadReachesIsShared() throws SyntaxException {
    String main = "li 0,0; stw 0,32(1); addi 6,1,32; spawn t,0; lwz 30,32(1); join 0;";
    String thread = "li 0,1; stw 0,0(3)";
    assertThat(Harness.main(main + "expect 30,0").function("t", thread).assertions())
        .isEqualTo(FAIL);
    assertThat(Harness.main(main + "lwz 3,32(1); expect 3,1").function("t", thread).assertions())
        .isEqualTo(HOLD);
  }

  @Test
  void aPeeledRoundBecomesPartOfItsLoop() throws SyntaxException {
    Harness program =
        Harness.threads(
            "", "get 9,y; cmpwi 9,0; bne 2f; 1: get 8,y; cmpdi 8,0; beq 1b; 2:", "set y,1");
    assertThat(program.commands(1, Command.Load.class)).hasSize(1);
  }

  @Test
  void aWaitThatCountsForNothingStaysOneLoad() throws SyntaxException {
    Harness program =
        Harness.threads("", "li 7,0; 1: addi 7,7,1; get 8,y; cmpwi 8,0; beq 1b", "set y,1");
    assertThat(program.commands(1, Command.Load.class)).hasSize(1);
    assertThat(program.commands(1, Command.Assign.class)).isEmpty();
  }

  @Test
  void whatMainDoesBetweenTwoCreationsRacesWithTheFirstThread() throws SyntaxException {
    String main = "spawn first,0; set x,1; spawn second,1; join 0; join 1";
    String sees = "get 3,x; expect 3,1";
    assertThat(Harness.main(main).function("first", sees).function("second", "").assertions())
        .isEqualTo(FAIL);
    assertThat(
            Harness.main(main).function("first", "get 3,x").function("second", sees).assertions())
        .isEqualTo(HOLD);
    assertThat(
            Harness.main("spawn first,0; get 30,x; spawn second,1; expect 30,0")
                .function("first", "set x,1")
                .function("second", "")
                .assertions())
        .isEqualTo(FAIL);
  }

  @Test
  void aStoreConditionalInMainMayFail() throws SyntaxException {
    String attempt = "addr 5,x; li 6,1; 1: lwarx 9,0,5; stwcx. 6,0,5;";
    assertThat(Harness.main(attempt + "get 3,x; expect 3,1").assertions()).isEqualTo(FAIL);
    assertThat(Harness.main(attempt + "get 3,x; expect 3,0").assertions()).isEqualTo(FAIL);
    assertThat(Harness.main(attempt + "bne 1b; get 3,x; expect 3,1").assertions()).isEqualTo(HOLD);
  }

  @Test
  void anUnlockAndALockAreNoSync() throws SyntaxException {
    String pair =
        "addr 3,%s; bl pthread_mutex_lock; set %s,1; addr 3,%1$s; bl pthread_mutex_unlock;"
            + "addr 3,%1$s; bl pthread_mutex_lock; get 9,%s; put 9,%s";
    Harness program =
        Harness.threads(
            "get 3,a; get 4,b; or 3,3,4; expect 3,1",
            pair.formatted("m", "x", "y", "a"),
            pair.formatted("c", "y", "x", "b"));
    assertThat(program.assertions()).isEqualTo(FAIL);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          HOLD | addr 4,p; li 5,-1; std 5,0(4) | nop | get 3,p+4; expect 3,-1
          HOLD | set p,1 | set p+4,2 | addr 4,p; ld 3,0(4); srdi 3,3,31; expect 3,4
          HOLD | addr 4,p; 1: ldarx 5,0,4; addis 5,5,1; stdcx. 5,0,4; bne 1b | addr 4,p; ld 5,0(4) \
               | addr 4,p; li 5,7; stb 5,3(4); lhz 3,2(4); expect 3,1793
          FAIL | addr 3,p; li 4,1; li 5,16; bl memset | get 3,p+4; expect 3,0 | nop
          """)
  void sizesMayMixWhereNoThreadCanTell(Status expected, String first, String second, String last)
      throws SyntaxException {
    assertThat(Harness.threads(last, first, second).assertions()).isEqualTo(expected);
  }

  @Test
  void racingAccessesOfTwoSizesAreRefused() {
    Harness program =
        Harness.threads("", "addr 4,p; li 5,1; std 5,0(4)", "get 3,p+4; get 3,p; expect 3,0");
    assertThatThrownBy(program::assertions)
        .isInstanceOf(UnsupportedProgramException.class)
        .hasMessageContainingAll("8-byte", "4-byte");
  }
}
