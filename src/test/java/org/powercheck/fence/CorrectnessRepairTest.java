package org.powercheck.fence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.powercheck.check.Property.ASSERTIONS;
import static org.powercheck.check.Property.LIVENESS;
import static org.powercheck.check.Property.ROBUSTNESS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.Checker;
import org.powercheck.check.Property;
import org.powercheck.engine.Limit;
import org.powercheck.fence.FenceResult.Candidate;
import org.powercheck.fence.FenceResult.Repaired;
import org.powercheck.fence.FenceResult.StillFails;
import org.powercheck.fence.FenceResult.Undecided;
import org.powercheck.power.Failure;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.syntax.SyntaxException;

/** Repairs for assertions and liveness, and those that end without a proof. */
class CorrectnessRepairTest {
  private static final Checker CHECKER = new Checker();
  private static final CheckOptions PATIENT =
      CheckOptions.defaults().withTimeout(Duration.ofHours(1));

  /** The store buffering of a and b is harmless; the message passing of data and flag is not. */
  private static final String MESSAGE =
      """
      shared int a, b, data, flag;
      thread writer { a = 1; int r = b; data = 1; %s flag = 1; }
      thread reader { b = 1; int r = a; while (flag == 0) {} %s assert(data == 1); }
      """;

  private static final String LOST_WAKE_UP =
      """
      shared int sleeping, work, woken;
      thread sleeper { sleeping = 1; if (work == 0) { while (woken == 0) {} } }
      thread waker { work = 1; if (sleeping == 1) { woken = 1; } }
      """;

  @AfterAll
  static void close() {
    CHECKER.close();
  }

  private static FenceOptions options(Property... properties) {
    return FenceOptions.defaults().withSearch(PATIENT.withProperties(Set.of(properties)));
  }

  private static FenceResult repair(String text, FenceOptions options) throws SyntaxException {
    return new Fencer(CHECKER).repair(text, options);
  }

  private static List<Barrier> barriers(FencedText text) {
    return text.fences().stream().map(Fence::barrier).toList();
  }

  private static Failure prevented(Fence fence) {
    return fence.preventsFailure().orElseThrow().failure();
  }

  @Test
  void assertionsNeedFewerFencesThanRobustness() throws SyntaxException {
    String text = MESSAGE.formatted("", "");
    Repaired repair = (Repaired) repair(text, options(ASSERTIONS));
    assertThat(barriers(repair)).containsExactly(Barrier.LWSYNC, Barrier.ISYNC);
    assertThat(repair.optimal()).isTrue();
    assertThat(repair.fences())
        .allSatisfy(
            fence ->
                assertThat(
                        ((Failure.Assertion) prevented(fence)).at().instruction().source().line())
                    .isEqualTo(3));
    assertThat(((Repaired) repair(text, options(ASSERTIONS, ROBUSTNESS))).cost()).isGreaterThan(6);
  }

  @Test
  void aCorrectProgramIsLeftAloneThoughNotRobust() throws SyntaxException {
    String text = MESSAGE.formatted("sync;", "sync;");
    assertThat(((Repaired) repair(text, options(ASSERTIONS, LIVENESS))).text()).isEqualTo(text);
  }

  @Test
  void weakeningKeepsWhatTheAssertionsNeed() throws SyntaxException {
    String text = MESSAGE.formatted("sync; sync;", "sync;");
    Repaired repair = (Repaired) repair(text, options(ASSERTIONS).withWeakening(true));
    assertThat(barriers(repair)).containsExactly(Barrier.LWSYNC, Barrier.ISYNC);
    assertThat(repair.dropped()).hasSize(1);
  }

  @Test
  void aLitmusConditionIsAnAssertion() throws Exception {
    String text = Files.readString(Path.of("litmus/classic/MP+lwsync+ctrl.litmus"));
    Repaired repair = (Repaired) repair(text, options(ASSERTIONS));
    assertThat(barriers(repair)).containsExactly(Barrier.ISYNC);
    assertThat(prevented(repair.fences().get(0))).isEqualTo(new Failure.Condition());
    assertThat(((Repaired) repair(text, options(LIVENESS))).fences()).isEmpty();
  }

  @Test
  void aLostWakeUpTakesTwoSyncs() throws SyntaxException {
    Repaired repair = (Repaired) repair(LOST_WAKE_UP, options(LIVENESS));
    assertThat(barriers(repair)).containsExactly(Barrier.SYNC, Barrier.SYNC);
    assertThat(repair.fences()).allMatch(fence -> prevented(fence) instanceof Failure.Hang);
    Repaired nothing = (Repaired) repair(LOST_WAKE_UP, options(ASSERTIONS));
    assertThat(nothing.fences()).isEmpty();
    assertThat(nothing.notices()).singleElement().asString().contains("no assertion");
  }

  @Test
  void aLoopThatIsEndlessByDesignIsNoHang() throws SyntaxException {
    String text = LOST_WAKE_UP + "thread watcher { while (true) { int r = woken; } }\n";
    assertThat(((Repaired) repair(text, options(LIVENESS))).cost()).isEqualTo(6);
  }

  @Test
  void noFenceMendsWhatGoesWrongUnderSc() throws SyntaxException {
    String fails = MESSAGE.formatted("", "").replace("data == 1", "data == 2");
    String hangs = LOST_WAKE_UP.replace("woken = 1", "woken = 0");
    for (FenceOptions options :
        List.of(options(ASSERTIONS, LIVENESS), options(ROBUSTNESS, ASSERTIONS, LIVENESS))) {
      assertThat(repair(fails, options).basis()).startsWith("it fails under SC");
      StillFails result = (StillFails) repair(hangs, options);
      assertThat(result.basis()).startsWith("it hangs under SC");
      assertThat(result.counterexample().trace().threads().get(0))
          .noneMatch(node -> node.instruction().command() instanceof Command.Fence);
    }
  }

  @Test
  void noFenceFitsInsideOneInstruction() throws SyntaxException {
    String text =
        """
        PPC pair {int x[2]; 0:r1=1; 0:r2=x; 1:r2=x}
        P0           | P1            ;
        stw r1,4(r2) | lmw r30,0(r2) ;
        stw r1,0(r2) |               ;
        exists (1:r30=1 /\\ 1:r31=0)
        """;
    assertThat((StillFails) repair(text, options(ASSERTIONS)))
        .extracting(StillFails::basis)
        .isEqualTo("it fails even with a sync at every place");
  }

  @Test
  void aBoundedResultIsNoRepair() throws SyntaxException {
    String text =
        """
        shared uint2_t a, b;
        shared int data, flag;
        thread writer { data = 1; flag = 1; while (true) { a = b + 1; } }
        thread reader { if (flag == 1) { assert(data == 1); } while (true) { b = a + 1; a = 0; } }
        """;
    FenceOptions options = options(ASSERTIONS);
    Undecided result = (Undecided) repair(text, options.withSearch(options.search().withBound(2)));
    Candidate candidate = result.candidate().orElseThrow();
    assertThat(result.limits()).contains(Limit.BOUND);
    assertThat(candidate.bound()).isEqualTo(2);
    assertThat(barriers(candidate)).containsExactly(Barrier.LWSYNC, Barrier.ISYNC);
  }

  @Test
  void whereMemoryRunsOutTheLimitIsNamedAndACandidateOffered() throws SyntaxException {
    String text =
        """
        shared int x, y;
        thread one { int n = 0; while (true) { n = n + 1; x = n; if (y == n) { n = 0; } } }
        thread two { y = 1; int r = x + fetch_add(y, 1); }
        """;
    FenceOptions options = FenceOptions.defaults().withSearch(PATIENT.withMemoryLimit(1 << 20));
    FenceResult result = repair(text, options);
    assertThat(result.basis()).contains("not proved", "memory").doesNotContain("time");
    assertThat(((Undecided) result).limits()).containsExactly(Limit.MEMORY);
    assertThat(((Undecided) result).candidate().orElseThrow().fences())
        .isNotEmpty()
        .allMatch(fence -> fence.prevents().isPresent());
  }

  @Test
  void aProgramWithNoRoomForFencesIsBadInputUnlessItNeedsNone() throws SyntaxException {
    String head = "PPC long {0:r1=1; 0:r2=x; 0:r3=y; 1:r1=1; 1:r2=y; 1:r3=x}\nP0 | P1 ;\n";
    String filler = "| lwz r4,0(r3) ;\n".repeat(50_001);
    String buffering = "stw r1,0(r2) | stw r1,0(r2) ;\nlwz r4,0(r3) | ;\n";
    assertThatExceptionOfType(SyntaxException.class)
        .isThrownBy(() -> repair(head + buffering + filler, options(ROBUSTNESS)))
        .withMessageContainingAll("too large to repair", "limit of 100000");
    assertThat(((Repaired) repair(head + filler, options(ROBUSTNESS))).fences()).isEmpty();
  }

  @Test
  void cancellingStopsTheReading() throws SyntaxException {
    FenceResult result = new Fencer(CHECKER).repair(LOST_WAKE_UP, options(LIVENESS), () -> true);
    assertThat(result.basis()).isEqualTo("the places for fences were not prepared: cancelled");
    assertThat(((Undecided) result).limits()).containsExactly(Limit.CANCELLED);
  }
}
