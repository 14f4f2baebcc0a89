package org.powercheck.syntax.asm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.powercheck.check.Status.FAIL;
import static org.powercheck.check.Status.HOLD;
import static org.powercheck.check.Status.UNKNOWN;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.check.Status;
import org.powercheck.program.UnsupportedProgramException;
import org.powercheck.syntax.SyntaxException;

/** The functions that a harness calls. */
class LibraryCallsTest {
  private static final String LOCK = "addr 3,m; bl pthread_mutex_lock;";
  private static final String UNLOCK = "addr 3,m; bl pthread_mutex_unlock;";
  private static final String INCREMENT = "get 9,x; addi 9,9,1; put 9,x;";
  private static final String WAIT_FOR_X =
      LOCK
          + "1: get 9,x; cmpwi 9,0; bne 2f; addr 3,c; addr 4,m; bl pthread_cond_wait; b 1b; 2:"
          + UNLOCK;

  @ParameterizedTest
  @CsvSource({
    "pthread_mutex_lock, pthread_mutex_unlock, HOLD",
    "pthread_spin_lock, pthread_spin_unlock, HOLD",
    "pthread_rwlock_wrlock, pthread_rwlock_unlock, HOLD",
    "pthread_rwlock_rdlock, pthread_rwlock_unlock, FAIL",
    "sched_yield, sched_yield, FAIL"
  })
  void locksExclude(String take, String give, Status expected) throws SyntaxException {
    String thread = "addr 3,m; bl " + take + ";" + INCREMENT + "addr 3,m; bl " + give;
    assertThat(Harness.threads("get 3,x; expect 3,2", thread, thread).assertions())
        .isEqualTo(expected);
  }

  @Test
  void aRecursiveMutexMayBeTakenTwice() throws SyntaxException {
    String twice = LOCK + LOCK + UNLOCK + INCREMENT + UNLOCK;
    String init =
        "addr 3,p; li 4,%d; bl pthread_mutexattr_settype; addr 3,m; addr 4,p; bl pthread_mutex_init;";
    String rest = "spawn t,0; spawn t,1; join 0; join 1; get 3,x; expect 3,2";
    Harness recursive = Harness.main(init.formatted(1) + rest).function("t", twice);
    assertThat(recursive.assertions()).isEqualTo(HOLD);
    assertThat(recursive.liveness()).isEqualTo(HOLD);
    assertThat(Harness.main(init.formatted(0) + rest).function("t", twice).liveness())
        .isEqualTo(FAIL);
  }

  @Test
  void semaphoresBarriersAndOncePublish() throws SyntaxException {
    String sees = "; get 3,x; expect 3,1";
    assertThat(
            Harness.threads("", "set x,1; addr 3,m; bl sem_post", "addr 3,m; bl sem_wait" + sees)
                .assertions())
        .isEqualTo(HOLD);
    String meet = "addr 3,m; bl pthread_barrier_wait";
    Harness barrier =
        Harness.main(
                "addr 3,m; li 5,2; bl pthread_barrier_init; spawn t,0;" + meet + sees + "; join 0")
            .function("t", "set x,1;" + meet);
    assertThat(barrier.assertions()).isEqualTo(HOLD);
    assertThat(barrier.liveness()).isEqualTo(HOLD);
    String once = "addr 3,m; addr 4,init; bl pthread_once" + sees;
    assertThat(Harness.threads("", once, once).function("init", INCREMENT).assertions())
        .isEqualTo(HOLD);
  }

  @Test
  void threadsNestAndPassArgumentsAndResults() throws SyntaxException {
    String callAndWait = "spawn %s,0; ld 3,96(1); addi 4,1,32; bl pthread_join; ld 3,32(1);";
    for (int claimed : new int[] {8, 9}) {
      Harness program =
          Harness.main("li 6,5;" + callAndWait.formatted("outer") + "expect 3," + claimed)
              .function(
                  "outer", "put 3,x; get 6,x;" + callAndWait.formatted("inner") + "addi 3,3,1")
              .function("inner", "get 4,x; expect 4,5; addi 3,3,2; bl pthread_exit");
      assertThat(program.assertions()).isEqualTo(claimed == 8 ? HOLD : FAIL);
    }
  }

  @Test
  void aSignalWakesOneWaiterAndABroadcastAll() throws SyntaxException {
    String wake = LOCK + "set x,1;" + UNLOCK + "addr 3,c; bl pthread_cond_";
    assertThat(Harness.threads("", WAIT_FOR_X, wake + "signal").liveness()).isEqualTo(HOLD);
    assertThat(Harness.threads("", WAIT_FOR_X, WAIT_FOR_X, wake + "signal").liveness())
        .isEqualTo(FAIL);
    assertThat(Harness.threads("", WAIT_FOR_X, WAIT_FOR_X, wake + "broadcast").liveness())
        .isEqualTo(HOLD);
  }

  @Test
  void anAssertOrdersLaterStoresAndTheVerifiersDoesNot() throws SyntaxException {
    String thread = "get 30,%s; put 30,%s; srwi 3,30,1; xori 3,3,1; %s; set %s,1";
    for (String claim : List.of("expect 3,1", "bl __VERIFIER_assert")) {
      Harness loadBuffering =
          Harness.threads(
              "get 3,a; get 4,b; and 3,3,4; expect 3,0",
              thread.formatted("x", "a", claim, "y"),
              thread.formatted("y", "b", claim, "x"));
      assertThat(loadBuffering.assertions()).isEqualTo(claim.startsWith("expect") ? HOLD : FAIL);
    }
    assertThat(Harness.main("li 3,0; bl __VERIFIER_assert").assertions()).isEqualTo(FAIL);
  }

  @Test
  void aProgramWhoseAssertionsTheReaderProvesStillHasOne() throws SyntaxException {
    assertThat(Harness.main("li 3,1; expect 3,1").program().hasAssertions()).isTrue();
    assertThat(Harness.main("li 3,1").program().hasAssertions()).isFalse();
  }

  @Test
  void aWaitMayEndSpuriously() throws SyntaxException {
    String waiter = LOCK + "addr 3,c; addr 4,m; bl pthread_cond_wait; bl abort";
    assertThat(Harness.threads("", waiter).assertions()).isEqualTo(FAIL);
  }

  @Test
  void aFutexLosesNoWakeUpThatFollowsTheStore() throws SyntaxException {
    String futex = "li 3,221; addr 4,x; li 5,%d; li 6,%d; li 7,0; bl syscall;";
    String waiter = futex.formatted(128, 0);
    String wake = futex.formatted(129, 1);
    assertThat(Harness.threads("", waiter, "set x,1;" + wake).liveness()).isEqualTo(HOLD);
    assertThat(Harness.threads("", waiter, wake + "set x,1").liveness()).isEqualTo(FAIL);
    assertThat(Harness.threads("", waiter, waiter, "set x,1;" + wake).liveness()).isEqualTo(FAIL);
  }

  @Test
  void aWaitForAFlagThatNobodyWritesHangsUnlessTheProgramEnds() throws SyntaxException {
    String wait = "1: get 9,x; cmpwi 9,0; beq 1b";
    assertThat(Harness.threads("", wait).liveness()).isEqualTo(FAIL);
    assertThat(Harness.main("spawn t,0").function("t", wait).liveness()).isEqualTo(FAIL);
    assertThat(Harness.main("spawn t,0; bl exit").function("t", wait).liveness()).isEqualTo(HOLD);
    assertThat(Harness.threads("", wait, "bl exit").liveness()).isEqualTo(HOLD);
  }

  @Test
  void onlyALoopThatWorksAndHasNoWayOutIsEndlessByDesign() throws SyntaxException {
    String endless = "2: get 9,y; b 2b";
    String wait = "1: get 9,x; cmpwi 9,0; beq 1b;";
    for (String body : List.of(endless, "1: b 1b", wait + endless, wait + "bl serve; .long 0")) {
      Harness program =
          Harness.main("spawn t,0;" + body).function("t", "set y,1").function("serve", endless);
      assertThat(program.liveness()).as(body).isEqualTo(body.equals(endless) ? HOLD : FAIL);
    }
  }

  @Test
  void aBlockMayHaveANondeterministicSize() throws SyntaxException {
    String block = "bl __VERIFIER_nondet_uchar; addi 3,3,%d; bl malloc; stb 0,0(3)";
    assertThat(Harness.main(block.formatted(1)).assertions()).isEqualTo(HOLD);
    assertThat(Harness.main(block.formatted(2)).assertions()).isEqualTo(UNKNOWN);
  }

  @Test
  void aThreadThatIsNeverCreatedNeitherHangsNorHidesAHang() throws SyntaxException {
    String maybe = "bl __VERIFIER_nondet_bool; cmpwi 3,0; beq 1f; spawn t,0; join 0; 1:;";
    assertThat(Harness.main(maybe).function("t", "set x,1").liveness()).isEqualTo(HOLD);
    String wait = "2: get 9,x; cmpwi 9,0; beq 2b";
    assertThat(Harness.main(maybe + wait).function("t", "set x,1").liveness()).isEqualTo(FAIL);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          li 3,0; lwz 3,8(3)                                      | null pointer
          li 3,8; bl malloc; ld 3,0(3); lwz 3,0(3)                | uninitialized pointer
          li 3,8; bl malloc; stw 0,8(3)                           | outside a heap block of 8 bytes
          li 3,8; bl malloc; mr 30,3; bl free; lwz 3,0(30)        | used after it is freed
          li 3,8; bl malloc; mr 30,3; bl free; mr 3,30; bl free   | freed twice
          addr 3,x; bl free                                       | malloc did not return
          li 12,0; mtctr 12; bctrl                                | function pointer
          li 3,77; li 4,0; bl pthread_join                        | no thread
          bl pthread_self; li 4,0; bl pthread_join                | joins itself
          trap                                                    | trap
          """)
  void memoryErrorsAreFailedAssertions(String body, String message) throws SyntaxException {
    assertThat(Harness.main(body).failures()).singleElement().asString().contains(message);
    assertThat(Harness.threads("", body).failures()).singleElement().asString().contains(message);
  }

  @ParameterizedTest
  @CsvSource({"lwsync, HOLD", "nop, FAIL"})
  void aBlockMayBeFreedOnceItsReaderHasReleasedIt(String barrier, Status expected)
      throws SyntaxException {
    Harness program =
        Harness.main(
                "li 3,8; bl malloc; mr 30,3; mr 6,3; spawn t,0; 1: get 9,y; cmpwi 9,0; beq 1b; mr 3,30; bl free")
            .function("t", "lwz 9,0(3);" + barrier + "; set y,1");
    assertThat(program.assertions()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FAIL    | cmpwi 3,12345; bne 1f; bl abort; 1:
          HOLD    | cmpwi 3,5; ble 1f; cmpwi 3,4; bgt 1f; bl abort; 1:
          HOLD    | mr 30,3; cmplwi 3,3; mfcr 3; srwi 3,3,31; bl __VERIFIER_assume; mullw 3,30,30; cmpwi 3,4; ble 1f; bl abort; 1:
          FAIL    | mr 30,3; cmplwi 3,4; mfcr 3; srwi 3,3,31; bl __VERIFIER_assume; mullw 3,30,30; cmpwi 3,4; ble 1f; bl abort; 1:
          FAIL    | andi. 3,3,0x5000; cmpwi 3,0x5000; bne 1f; bl abort; 1:
          UNKNOWN | mullw 3,3,3; cmpwi 3,2; bne 1f; bl abort; 1:
          """)
  void anyNumberIsTriedOrNothingIsProved(Status expected, String use) throws SyntaxException {
    assertThat(Harness.main("bl __VERIFIER_nondet_int;" + use).assertions()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"li 3,8; bl malloc", "spawn idle,0"})
  void aLimitThatARunReachesProvesNothing(String body) throws SyntaxException {
    String loop = "1: " + body + "; bl __VERIFIER_nondet_bool; cmpwi 3,0; bne 1b";
    assertThat(Harness.main(loop).function("idle", "").assertions()).isEqualTo(UNKNOWN);
  }

  @Test
  void recursionIsFollowedUpToALimit() throws SyntaxException {
    String down = "cmpwi 3,0; beq 1f; addi 3,3,-1; bl down; addi 3,3,2; 1:";
    assertThat(
            Harness.threads("", "li 3,20; bl down; expect 3,40")
                .function("down", down)
                .assertions())
        .isEqualTo(HOLD);
    String endless = "bl __VERIFIER_nondet_bool; cmpwi 3,0; beq 1f; bl main; 1:";
    assertThat(Harness.main(endless).assertions()).isEqualTo(UNKNOWN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bl mystery | mystery",
        "frobnicate 3 | frobnicate",
        "get 3,elsewhere | elsewhere",
        ".long 0x7c2004ac | data"
      })
  void whatIsUnknownIsRefusedOnlyIfARunReachesIt(String unknown, String named)
      throws SyntaxException {
    String guarded = "get 9,y; lwsync; get 8,x; cmpw 8,9; %s 1f; nop;" + unknown + "; 1:";
    String writer = "set x,1; lwsync; set y,1";
    assertThat(Harness.threads("", writer, guarded.formatted("bge")).assertions()).isEqualTo(HOLD);
    assertThatThrownBy(Harness.threads("", writer, guarded.formatted("ble"))::assertions)
        .isInstanceOf(UnsupportedProgramException.class)
        .hasMessageContaining(named);
  }
}
