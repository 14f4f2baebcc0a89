package org.powercheck.smt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.powercheck.check.Solver;
import org.powercheck.check.portfolio.Solvers;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Degree;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.power.Machine;
import org.powercheck.power.Model;
import org.powercheck.power.ReplayException;
import org.powercheck.power.Trace;
import org.powercheck.power.Witness;
import org.powercheck.program.Program;
import org.powercheck.program.UnsupportedProgramException;
import org.powercheck.smt.options.SmtOptions;
import org.powercheck.smt.options.SmtReduction;
import org.powercheck.syntax.Programs;

@ParameterizedClass
@EnumSource(Solver.class)
class SmtEngineTest {
  private static final Solvers SOLVERS = new Solvers();
  private static final Budget ENOUGH = Budget.unlimited();
  private static final Path CLASSIC = Path.of("litmus/classic");
  private static final String READER = "thread reader { int a = y; int b = x; }";

  @Parameter Solver solver;

  @AfterAll
  static void closeSolvers() {
    SOLVERS.close();
  }

  private static SmtOptions at(int bound) {
    return SmtOptions.defaults().withBounds(bound, bound);
  }

  private SmtEngine engine(SmtOptions options) {
    return new SmtEngine(SOLVERS.of(solver), options);
  }

  private EngineResult check(Program program, Model model, SmtOptions options, Budget budget) {
    return engine(options).start(new Query(program, model, Goal.CYCLE)).run(budget);
  }

  private EngineResult check(Program program, SmtOptions options) {
    return check(program, Model.POWER, options, ENOUGH);
  }

  private EngineResult confirm(Program program, Trace guide) {
    return engine(at(1))
        .along(guide)
        .start(new Query(program, Model.POWER, Goal.CYCLE))
        .run(ENOUGH);
  }

  /** Returns the verdict, or the limit; a violation must replay and have at most full degree. */
  private static String verdict(Program program, Model model, EngineResult result) {
    if (result.finding() instanceof Finding.Violation violation) {
      try {
        Witness.replay(program, model, violation.computation());
      } catch (ReplayException e) {
        throw new AssertionError(program.source(), e);
      }
      assertThat(result.figures().get("degree"))
          .isEqualTo(violation.computation().degree())
          .isLessThanOrEqualTo(Degree.full(program));
      return "not-robust";
    }
    return result.finding() instanceof Finding.Undecided it ? it.limit().name() : "robust";
  }

  private String verdict(Program program, int bound) {
    return verdict(program, Model.POWER, check(program, at(bound)));
  }

  private String verdict(String text, int bound) {
    return verdict(Shorthand.parse(text), bound);
  }

  private interface Check {
    EngineResult run(Program program);
  }

  private static void decidesTheClassics(Check search) throws Exception {
    List<String> rows = Files.readAllLines(CLASSIC.resolve("expected.tsv"));
    assertThat(rows).hasSizeGreaterThan(50);
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split("\t", -1);
      Program program = Programs.read(CLASSIC.resolve(cells[0]));
      boolean spins = cells[0].matches(".*([sS]pin|Increment|xchg).*") && cells[1].equals("robust");
      assertThat(verdict(program, Model.POWER, search.run(program)))
          .as(cells[0])
          .isIn(spins ? List.of("BOUND", "robust") : List.of(cells[1]));
    }
  }

  @Test
  void decidesTheClassicsByDefault() throws Exception {
    decidesTheClassics(program -> check(program, at(2)));
  }

  @Test
  void decidesTheClassicsInNormalForm() throws Exception {
    decidesTheClassics(it -> check(it, at(2).withDegree(new Degree.Full())));
  }

  @ParameterizedTest
  @EnumSource
  void decidesTheClassicsWithoutAReduction(SmtReduction off) throws Exception {
    Set<SmtReduction> rest = EnumSet.complementOf(EnumSet.of(off));
    decidesTheClassics(program -> check(program, at(2).withReductions(rest)));
  }

  @ParameterizedTest
  @CsvSource({
    "Wx lwsync Wy | Ry ctrl lwsync isync Rx, robust",
    "Wx Wy | Ry ctrl lwsync isync Rx, not-robust",
    "Wx lwsync Wy | Ry ctrl Wz Rz addr Rx, not-robust",
    "Wx lwsync Wy | Ry data Wz Rz addr Rx, robust",
    "Wx lwsync Wy | Ry addr Wz Rz addr Rx, robust",
    "Wx lwsync Wy | Ry ctrl Wz addr Wa Rz addr Rx, robust",
    "Wx lwsync Wy | Ry ctrl Wz Cz Rz addr Rx, robust",
    "Wx lwsync Wy | Ry ctrl Lz Cz ifok Rz addr Rx, robust",
    "Wx | Rx eieio Wy | Ry addr Rx, not-robust",
    "Rx if1 Wy | Ry if1 Wx, robust"
  })
  void ordersEarlyReadsAndBarriers(String threads, String expected) {
    assertThat(verdict(Shorthand.of(threads), 1)).isEqualTo(expected);
  }

  @Test
  void thePaperSettlesAnAddressOnceItsLoadsAreSatisfied() {
    Program program = Shorthand.of("Rx data Wz Wz Rz addr Ra Wy | Ry data Wx");
    assertThat(verdict(program, 1)).isEqualTo("robust");
    assertThat(verdict(program, Model.PAPER, check(program, Model.PAPER, at(1), ENOUGH)))
        .isEqualTo("not-robust");
  }

  @ParameterizedTest
  @CsvSource({
    "Rx data Wy | Ry data Wx, automatic, normal-form, 5",
    "Rx data Wy | Ry data Wx, free, free-clocks, 0",
    "Wx sync Ry | Wy sync Rx, automatic, free-clocks, 0",
    "Wx sync Ry | Wy sync Rx, full, normal-form, 5",
    "Lx data Wy | Ry data Wx, automatic, free-clocks, 0"
  })
  void aProofReportsTheQueryThatWasAsked(String threads, String mode, String query, long degree) {
    Degree asked =
        Map.of(
                "automatic",
                new Degree.Automatic(),
                "free",
                new Degree.Free(),
                "full",
                new Degree.Full())
            .get(mode);
    EngineResult result = check(Shorthand.of(threads), at(1).withDegree(asked));
    assertThat(result.finding()).isEqualTo(new Finding.Proof());
    assertThat(result.query()).contains(query);
    assertThat(result.figures()).containsEntry("degree", degree);
  }

  @Test
  void aBranchNarrowsOnlyWhatFollowsIt() {
    String text =
        "shared int x, y, n, m; thread chooser { n = 1; n = 2; }"
            + "thread copier { int r = n; if (r == 1) { m = r + 10; } %s }"
            + "thread writer { if (m == 12) { x = 1; y = 1; } }"
            + READER;
    assertThat(verdict(text.formatted(""), 1)).isEqualTo("robust");
    assertThat(verdict(text.formatted("m = r + 10;"), 1)).isEqualTo("not-robust");
  }

  @Test
  void tooLowADegreeProvesNothing() {
    Program program = Shorthand.of("Rx Wy | Ry Wx");
    assertThat(check(program, at(1).withDegree(new Degree.Parts(1))).finding())
        .isEqualTo(new Finding.Undecided(Limit.DEGREE, "no violation up to degree 1"));
    assertThat(check(program, at(1).withDegree(new Degree.Parts(2))).figures())
        .containsEntry("degree", 2L);
  }

  /** The writer publishes after it has seen the third value of a counter. */
  private static String afterThreeRounds() {
    return "shared int x, y, n; thread counter { n = 1; n = 2; n = 3; }"
        + "thread writer { int seen = 0; int last = 0;"
        + " do { int now = n; assume(now > last); last = now; seen++; } while (seen < 3);"
        + " x = 1; y = 1; }"
        + "thread reader { int a = y; sync; int b = x; }";
  }

  @Test
  void theBoundIsExact() {
    Program program = Shorthand.parse(afterThreeRounds());
    assertThat(check(program, at(2)).finding())
        .isEqualTo(new Finding.Undecided(Limit.BOUND, 2, "no violation up to bound 2"));
    assertThat(verdict(program, 3)).isEqualTo("not-robust");
  }

  @Test
  void aLoopThatMustEndWithinTheBoundIsProved() {
    String rising =
        "shared int n; thread counter { n = 1; n = 2; } thread watcher { int last = 0;"
            + " while (true) { int now = n; assume(now > last); last = now; } }";
    assertThat(verdict(rising, 2)).isEqualTo("BOUND");
    assertThat(verdict(rising, 3)).isEqualTo("robust");
    assertThat(verdict("shared int n; thread t { while (n == 0) {} }", 5)).isEqualTo("BOUND");
  }

  /** Both entries of the loop are needed: it has no single header. */
  @Test
  void unrollsIrreducibleLoops() {
    String text =
        """
        thread writer
        initial s
        transition s a noop
        transition s b local i 10
        transition a b local i + i 1
        transition b a local i * i 2
        transition a c check == i 42
        transition c d write 1 0
        transition d e write 1 1
        end
        thread reader
        initial a
        transition a b read r 1
        transition b c read r 0
        end
        """;
    assertThat(verdict(text, 1)).isEqualTo("BOUND");
    assertThat(verdict(text, 2)).isEqualTo("not-robust");
  }

  private static String publishingAt(long value) {
    return "shared int x, y, n;"
        + "thread mixer(me in 1..3) { n = n * 4 + me; n = n * 4 + me; }"
        + ("thread writer { if (n == " + value + ") { x = 1; y = 1; } }")
        + READER;
  }

  /** In base 4, 1755 is 123123, and 1365 is 111111, for which one thread would need six turns. */
  @Test
  void decidesArithmeticBeyondTheFirstCap() {
    assertThat(verdict(publishingAt(1755), 1)).isEqualTo("not-robust");
    assertThat(verdict(publishingAt(1365), 1)).isEqualTo("robust");
  }

  @Test
  void followsComputedAddresses() {
    String text =
        "shared int x, i, a[2]; thread chooser { i = %d; }"
            + "thread writer { x = 1; a[i] = 1; } thread reader { int r = a[1]; int s = x; }";
    assertThat(verdict(text.formatted(0), 1)).isEqualTo("robust");
    assertThat(verdict(text.formatted(1), 1)).isEqualTo("not-robust");
  }

  @Test
  void manySourcesShareOneKey() {
    String stores = "Wx ".repeat(14);
    assertThat(verdict(Shorthand.of(stores + "| Wx | Wy | Rx sync Ry | Ry sync Rx"), 1))
        .isEqualTo("robust");
    assertThat(verdict(Shorthand.of(stores + "| Wx | Wy | Rx lwsync Ry | Ry sync Rx"), 1))
        .isEqualTo("not-robust");
  }

  @Test
  void refusesMixedSizesOnlyIfTheyHappen() {
    String text =
        """
        PPC mixed
        { 0:r2=p; 0:r3=x; 1:r2=p; 1:r3=x; 1:r4=x; p=y; }
         P0           | P1           ;
         ld r5,0(r2)  | ld r5,0(r2)  ;
         lbz r1,0(r5) | cmpd r5,r4   ;
         stw r1,0(r3) | %s L         ;
                      | std r3,0(r2) ;
                      | L:           ;
        """;
    assertThat(verdict(text.formatted("bne"), 1)).isEqualTo("robust");
    assertThatThrownBy(() -> verdict(text.formatted("beq"), 1))
        .isInstanceOf(UnsupportedProgramException.class)
        .hasMessageContaining("mixed-size");
    Program mixed = Shorthand.parse(text.formatted("beq"));
    assertThatThrownBy(() -> SmtEngine.encode(mixed, Model.POWER, 1, new Degree.Full()))
        .hasMessageContaining("mixed-size");
  }

  @Test
  void confirmsAlongPathsAndRefutesAGuideThatPowerForbids() throws ReplayException {
    Program program = Shorthand.parse(afterThreeRounds());
    Finding found = check(program, at(3)).finding();
    Trace guide = Machine.run(program, Model.POWER, ((Finding.Violation) found).computation());
    EngineResult confirmed = confirm(program, guide);
    assertThat(verdict(program, Model.POWER, confirmed)).isEqualTo("not-robust");
    assertThat(confirmed.figures()).containsEntry("bound", 3L);

    Program weak = Shorthand.of("Wx isync Wy | Ry addr Rx");
    Program fenced = Shorthand.of("Wx lwsync Wy | Ry addr Rx");
    found = check(weak, at(1)).finding();
    guide = Machine.run(weak, Model.POWER, ((Finding.Violation) found).computation());
    assertThat(verdict(fenced, Model.POWER, confirm(fenced, guide))).isEqualTo("BOUND");
  }

  @Test
  void limitsAreNeverProofs() {
    Program program = Shorthand.parse("shared int x; thread t { while (true) { x = 1; } }");
    assertThat(verdict(program, Integer.MAX_VALUE)).isEqualTo("SIZE");
    assertThatThrownBy(
            () -> SmtEngine.encode(program, Model.POWER, Integer.MAX_VALUE, new Degree.Full()))
        .hasMessageContaining("too large");
    Budget cancelled = Budget.of(Duration.ofDays(1), () -> true);
    assertThat(verdict(program, Model.POWER, check(program, Model.POWER, at(1), cancelled)))
        .isEqualTo("CANCELLED");
    assertThat(
            verdict(
                program, Model.POWER, check(program, Model.POWER, at(1), Budget.of(Duration.ZERO))))
        .isEqualTo("TIME");
  }
}
