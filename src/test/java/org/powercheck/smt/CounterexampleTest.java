package org.powercheck.smt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.check.Solver;
import org.powercheck.check.portfolio.Solvers;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Engine;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.engine.Search;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Model;
import org.powercheck.power.ReplayException;
import org.powercheck.power.Trace;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.program.UnsupportedProgramException;
import org.powercheck.smt.options.SmtOptions;
import org.powercheck.smt.options.SmtReduction;
import org.powercheck.syntax.Programs;

/** Failures and hangs, and the idle rounds that a proof of their absence leaves out. */
@ParameterizedClass
@EnumSource(Solver.class)
class CounterexampleTest {
  private static final Solvers SOLVERS = new Solvers();
  private static final SmtOptions OPTIONS = SmtOptions.defaults().withBounds(1, 6);
  private static final String PUBLISHER =
      "shared int item[1], flag; thread p { item[0] = 1; lwsync; flag = 1; }";
  private static final String TEST_AND_SET =
      "shared bool lock, busy; thread t(me in 0..1) { while (xchg(lock, true, acquire)) {}"
          + " assert(!busy); busy = true; busy = false; %s }";

  @Parameter Solver solver;

  @AfterAll
  static void closeSolvers() {
    SOLVERS.close();
  }

  private SmtEngine engine(SmtOptions options) {
    return new SmtEngine(SOLVERS.of(solver), options);
  }

  private static Finding find(Engine engine, Program program, Goal goal) {
    return engine.start(new Query(program, Model.POWER, goal)).run(Budget.unlimited()).finding();
  }

  /** A counterexample must replay, and be found again along its own paths. */
  private String answer(Program program, Goal goal, SmtOptions options) {
    Finding finding = find(engine(options), program, goal);
    if (finding instanceof Finding.Violation found) {
      Trace trace = replay(program, goal, found);
      replay(program, goal, (Finding.Violation) find(engine(options).along(trace), program, goal));
      return "fails";
    }
    return finding instanceof Finding.Undecided it ? it.limit().name() : "holds";
  }

  private static Trace replay(Program program, Goal goal, Finding.Violation found) {
    try {
      return goal == Goal.HANG
          ? Counterexample.replayHang(program, Model.POWER, found.computation()).trace()
          : Counterexample.replayFailure(program, Model.POWER, found.computation()).trace();
    } catch (ReplayException e) {
      throw new AssertionError(program.source(), e);
    }
  }

  private String assertions(String text) {
    return answer(Shorthand.parse(text), Goal.FAILURE, OPTIONS);
  }

  private String assertionsWithout(SmtReduction off, String text) {
    SmtOptions options =
        OPTIONS.withBounds(1, 2).withReductions(EnumSet.complementOf(EnumSet.of(off)));
    return answer(Shorthand.parse(text), Goal.FAILURE, options);
  }

  @Test
  void aWaitIsProvedOnlyByLeavingOutIdleRounds() {
    String text = PUBLISHER + "thread c { while (flag == 0) {} %s assert(item[0] == 1); }";
    assertThat(assertions(text.formatted(""))).isEqualTo("fails");
    assertThat(assertions(text.formatted("isync;"))).isEqualTo("holds");
    assertThat(assertionsWithout(SmtReduction.LOOP_BOUNDS, text.formatted("isync;")))
        .isEqualTo("holds");
    assertThat(assertionsWithout(SmtReduction.IDLE_ROUNDS, text.formatted("isync;")))
        .isEqualTo("BOUND");
  }

  @Test
  void aFailedTestAndSetIsIdle() {
    String released = TEST_AND_SET.formatted("store(lock, false, release);");
    assertThat(assertions(released)).isEqualTo("holds");
    assertThat(assertionsWithout(SmtReduction.SILENT_EXCHANGES, released)).isEqualTo("BOUND");
    assertThat(assertions(TEST_AND_SET.formatted("lock = false;"))).isEqualTo("fails");
  }

  @Test
  void viewsAllowWhatPowerAllows() throws Exception {
    Path classic = Path.of("litmus/classic");
    SmtOptions power = OPTIONS.withReductions(EnumSet.complementOf(EnumSet.of(SmtReduction.VIEWS)));
    List<String> answers = new ArrayList<>();
    for (String row :
        Files.readAllLines(classic.resolve("expected.tsv")).stream().skip(1).toList()) {
      Program program = Programs.read(classic.resolve(row.split("\t", -1)[0]));
      String answer = answer(program, Goal.FAILURE, OPTIONS);
      assertThat(answer).as(row).isEqualTo(answer(program, Goal.FAILURE, power));
      answers.add(answer);
    }
    assertThat(answers).contains("holds", "fails");
  }

  /**
   * Thread 1 has no barrier, and its store is behind thread 0's only if it commits after a read.
   */
  @ParameterizedTest
  @CsvSource({
    "Wx lwsync Wy | Ry data Wz | Rz if1 addr Rx, 1:r1=1 /\\ 2:r1=0, holds",
    "Wx lwsync Wy | Ry Wz | Rz if1 addr Rx, 1:r1=1 /\\ 2:r1=0, fails"
  })
  void aStoreInheritsTheBarriersOfWhatItsThreadHasRead(
      String threads, String state, String expected) {
    String published = threads + " Wa";
    Program program = Shorthand.of(published, "exists (" + state + " /\\ a=3)");
    assertThat(answer(program, Goal.FAILURE, OPTIONS)).isEqualTo(expected);
  }

  /**
   * Clang's failed compare-and-swap writes back what it read. Only a flag that is used shows it.
   */
  @ParameterizedTest
  @CsvSource({"Lx Cx ifok Wy, fails", "Lx Cx Wy, fails", "Lx Cx Ry if1 Wy, holds"})
  void aWriteBackMustBeAbleToSucceedIfItsFlagIsUsed(String thread, String expected) {
    String text = Shorthand.text(thread, "exists (y=1)").replace("stwcx. r10", "stwcx. r1");
    assertThat(assertions(text)).isEqualTo(expected);
  }

  @Test
  void provesTheSeqlock() throws Exception {
    Program seqlock = Programs.read(Path.of("litmus/algorithms/seqlock.pwr"));
    assertThat(answer(seqlock, Goal.FAILURE, OPTIONS)).isEqualTo("holds");
    assertThat(answer(seqlock, Goal.HANG, OPTIONS)).isEqualTo("holds");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // A counter.
        "thread c { int n = 0; while (flag == 0) { n++; } assert(n < 3); }",
        // A store on one path.
        "shared int z; thread c { while (flag == 0) { if (choose()) z = 1; } assert(z == 0); }",
        // An exchange that changes the value.
        "shared int z; thread c { while (fetch_add(z, 1) != 9 && flag == 0) {} assert(z < 3); }",
        // The round changes no value, but frees the address from the load of the flag.
        "thread c { int r = flag; assume(r == 1); while (choose()) { r = 1; } assert(item[r - 1] == 1); }",
        // The same, by a second load of the flag that reads the thread's own store early.
        "thread c { int r = flag; assume(r == 1); flag = 1; while (choose()) { r = flag; assume(r == 1); }"
            + " assert(item[r - 1] == 1); }",
        // The failing assertion is in a round, and needs a store that comes after the round.
        "shared int x, y; thread c { while (choose()) { int r = x; assert(r == 0); } y = 1; } thread d { x = y; }",
        // Only a store beyond the bound gives the first round a value that makes it count.
        "shared int x, y; thread d { int a = y; x = a; x = a + a; } thread c { int old = 0; int r = 0;"
            + " do { old = r; r = x; } while (choose()); y = 1; assert(old != 1 || r != 2); }"
      })
  void aRoundThatOnlyLooksIdleIsKept(String thread) {
    assertThat(assertions(PUBLISHER + thread)).isEqualTo("fails");
  }

  @Test
  void aRoundThatTakesAReservationForLaterIsKept() {
    assertThat(
            assertions(
                """
                PPC reserve
                { 0:r2=x; 0:r3=y; 0:r8=1; 1:r2=x; 1:r8=1; }
                 P0             | P1           ;
                 L:             | stw r8,0(r2) ;
                 lwz r1,0(r2)   |              ;
                 cmpwi r1,0     |              ;
                 bne Out        |              ;
                 lwarx r1,0,r3  |              ;
                 b L            |              ;
                 Out:           |              ;
                 stwcx. r8,0,r3 |              ;
                exists (y=1)
                """))
        .isEqualTo("fails");
  }

  /** As compilers write it: each failure, spurious or not, takes over the value that it read. */
  @ParameterizedTest
  @CsvSource({"forall (x=2), holds", "exists (x=2), fails"})
  void aWeakCompareAndSwapLoopEnds(String question, String expected) {
    String code =
        "lwz r1,0(r2); L:; addi r4,r1,1; lwarx r5,0,r2; cmpw r5,r1; mr r1,r5; bne L; stwcx. r4,0,r2; bne L";
    String rows =
        Stream.of(code.split("; ", -1))
            .map(it -> it + " | " + it + " ;\n")
            .collect(Collectors.joining());
    assertThat(assertions("PPC add\n{ 0:r2=x; 1:r2=x; }\nP0 | P1 ;\n" + rows + question))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "holds | thread c { while (flag == 0) {} }",
        "fails | thread c { while (flag != 2) {} }",
        "fails | thread c { flag = 0; while (flag == 0) {} }",
        "fails | thread c { while (flag == 0) {} if (item[0] == 0) { while (flag == 1) {} } }",
        "holds | thread c { while (flag == 0) {} isync; if (item[0] == 0) { while (flag == 1) {} } }",
        "holds | thread c { while (true) { int r = flag; } }",
        "fails | thread c { while (true) { int r = flag; } } thread d { while (flag != 2) {} }",
        "holds | thread c { assume(flag == 2); } thread d { while (flag != 2) {} }",
        "holds | thread c { xchg(flag, 1); }",
        "fails | thread c { while (xchg(flag, 1) != 2) {} }",
        "holds | thread c { int n = 0; while (flag != 2 && n < 3) { n++; } }",
        "fails | thread c { int n = 0; while (flag != 2) { if (flag == 3) item[0] = n; n++; } }",
        "BOUND | thread c { while (flag != 2) { item[0] = 1; } }"
      })
  void decidesHangs(String expected, String thread) {
    assertThat(answer(Shorthand.parse(PUBLISHER + thread), Goal.HANG, OPTIONS.withBounds(1, 4)))
        .isEqualTo(expected);
  }

  @Test
  void aLockThatIsNeverReleasedHangs() {
    assertThat(answer(Shorthand.parse(TEST_AND_SET.formatted("")), Goal.HANG, OPTIONS))
        .isEqualTo("fails");
    assertThat(answer(Shorthand.parse(TEST_AND_SET.formatted("lock = false;")), Goal.HANG, OPTIONS))
        .isEqualTo("holds");
  }

  @Test
  void aSearchGoesOnAtTheBoundThatItDidNotFinish() {
    Program program =
        Shorthand.parse(
            PUBLISHER + "thread c { int n = 0; while (flag == 0) { n++; } assert(n < 3); }");
    AtomicLong clock = new AtomicLong();
    List<Integer> bounds = new ArrayList<>();
    Query.Reporter reporter =
        (states, bound) -> {
          bounds.add(bound);
          if (bounds.size() == 3) {
            clock.set(Duration.ofDays(2).toNanos());
          }
        };
    Search search = engine(OPTIONS).start(new Query(program, Model.POWER, Goal.FAILURE, reporter));
    assertThat(search.run(Budget.of(Duration.ofDays(1), () -> false, clock::get)).finding())
        .isEqualTo(
            new Finding.Undecided(
                Limit.TIME, 2, "no failure up to bound 2; the time ran out at bound 3"));
    assertThat(search.run(Budget.unlimited()).finding()).isInstanceOf(Finding.Violation.class);
    assertThat(bounds).startsWith(1, 2, 3, 3);
  }

  /** Replaces each {@code sync} by a point past which the reader could not go. */
  private static Program unsupported(String text, boolean isLimit) {
    Program program = Shorthand.parse(text);
    Command stop = new Command.Unsupported("too deep", isLimit);
    return program.withThreads(
        program.threads().stream()
            .map(
                thread ->
                    thread.withInstructions(
                        thread.instructions().stream()
                            .map(
                                it ->
                                    it.command().equals(new Command.Fence(Barrier.SYNC))
                                        ? new Instruction(it.from(), it.to(), stop, it.source())
                                        : it)
                            .toList()))
            .toList());
  }

  @ParameterizedTest
  @EnumSource
  void nothingIsProvedPastWhatTheReaderCouldFollow(Goal goal) {
    String text = PUBLISHER + "thread c { if (flag == %d) sync; }";
    assertThat(answer(unsupported(text.formatted(2), false), goal, OPTIONS)).isEqualTo("holds");
    assertThat(answer(unsupported(text.formatted(1), true), goal, OPTIONS)).isEqualTo("SIZE");
    assertThatThrownBy(() -> answer(unsupported(text.formatted(1), false), goal, OPTIONS))
        .isInstanceOf(UnsupportedProgramException.class)
        .hasMessage("too deep");
  }

  @Test
  void aFailureElsewhereStillStands() {
    String text = PUBLISHER + "thread c { if (flag == 0) sync; else assert(item[0] == 1); }";
    assertThat(answer(unsupported(text, false), Goal.FAILURE, OPTIONS)).isEqualTo("fails");
  }

  @ParameterizedTest
  @EnumSource
  void aNullPointerIsRefusedAsThat(Goal goal) {
    String text =
        """
        PPC null
        { 0:r2=p; 0:r3=x; 1:r2=p; }
         P0           | P1           ;
         std r3,0(r2) | ld r5,0(r2)  ;
         stb r1,0(r3) | lwz r1,0(r5) ;
        """;
    assertThatThrownBy(() -> answer(Shorthand.parse(text), goal, OPTIONS))
        .isInstanceOf(UnsupportedProgramException.class)
        .hasMessageContaining("null pointer");
  }
}
