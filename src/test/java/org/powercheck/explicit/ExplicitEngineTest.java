package org.powercheck.explicit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.engine.Search;
import org.powercheck.power.Model;
import org.powercheck.power.ReplayException;
import org.powercheck.power.Sketch;
import org.powercheck.power.Witness;
import org.powercheck.program.Program;
import org.powercheck.program.UnsupportedProgramException;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

/** The explicit engine's verdicts, limits and reductions. */
class ExplicitEngineTest {
  private static final long MEMORY = 1L << 28;

  /** Its branch depends on a counter that grows for ever. */
  private static final String ENDLESS =
      """
      thread counter
      initial a
      transition a b read n 0
      transition b c check != n -1
      transition c a write + n 1 0
      end
      """;

  private static EngineResult check(Program program, Model model, Set<Reduction> reductions) {
    return new ExplicitEngine(reductions, MEMORY)
        .start(new Query(program, model, Goal.CYCLE))
        .run(Budget.unlimited());
  }

  private static boolean isRobust(Program program, Model model, Set<Reduction> reductions)
      throws ReplayException {
    return isRobust(program, model, check(program, model, reductions).finding());
  }

  private static EngineResult asIfLarge(Program program, Set<Reduction> reductions) {
    return new ExplicitEngine(reductions, MEMORY, 0)
        .start(new Query(program, Model.POWER, Goal.CYCLE))
        .run(Budget.unlimited());
  }

  private static boolean isRobust(Program program, Model model, Finding finding)
      throws ReplayException {
    if (finding instanceof Finding.Violation violation) {
      Witness.replay(program, model, violation.computation());
      return false;
    }
    assertThat(finding).isEqualTo(new Finding.Proof());
    return true;
  }

  @ParameterizedTest
  @CsvSource({
    "Wx Wy | Ry Rx, false",
    "Wx lwsync Wy | Ry Rx+a0, true",
    "Wx lwsync Wy | Ry ctrl0 Rx, false",
    "Wx lwsync Wy | Ry ctrl0 isync Rx, true",
    "Wx eieio Wy | Ry lwsync Rx, true",
    "Wx sync Wy | Ry eieio Rx, false",
    "Wx lwsync Ry | Wy sync Rx, false",
    "Wx sync Ry | Wy sync Rx, true",
    "Rx Wy | Ry Wx+d0, false",
    "Rx Wy+d0 | Ry ctrl0 Wx, true",
    "Wx lwsync Wy | Wy eieio Wx, true",
    "Wx lwsync Wy | Wy isync Wx, false",
    "Wx lwsync Wy | Wy sync Rx, false",
    "Wx sync Wy | Wy sync Rx, true",
    "Wx lwsync Wy | Ry Wx+d0, true",
    "Wx | Rx Wy+d0 | Ry Rx+a0, false",
    "Wx | Rx lwsync Wy | Ry Rx+a0, true",
    "Wx | Rx eieio Wy | Ry Rx+a0, false",
    "Wx | Rx Wy+d0 | Ry Wx+d0, false",
    "Wx | Rx lwsync Wy | Ry Wx+d0, true",
    "Wx lwsync Wy | Ry Wz+d0 | Rz Rx+a0, true",
    "Wx lwsync Wy | Ry Wz+d0 | Rz Wx+d0, true",
    "Wx | Wy | Rx lwsync Ry | Ry lwsync Rx, false",
    "Wx | Wy | Rx sync Ry | Ry sync Rx, true",
    "Ry Wx Wz Rx | Rz Wy | Ry Wx Wz Rx | Ry Wx Wz Rx, false",
    "Wx sync Ry lwsync Wy sync Rx | Wx sync Ry lwsync Wy sync Rx, true",
    "Rx is0=1 Wy Rz | Wx | Ry is0=1 Wz Rx | Ry is0=1 Wz Rx | Rx is0=1 Wy Rz, false",
    "Wx Wx | Rx Rx | Wx Rx, true",
    "Wx lwsync Wy | Ry Wz+d0 Rz Rx+a2, true",
    "Wx lwsync Wy | Ry ctrl0 Wz Rz Rx+a3, false",
    "Wx lwsync Wy | Ry ctrl0 Lz Sz is3=1 Rz Rx+a5, true",
    "Wx lwsync Wy | Ly Lx, false",
    "Rx lwsync Wy | Ly Lx Wx, true",
    "Wx lwsync Wy | Ly Sy ctrl1 isync Rx, true",
    "Lx Sx Ly Sy | Wy lwsync Wx, false",
    "Lx Sx Wy | Wy lwsync Wx, false",
    "Lx Sx is1=1 Ry | Ly Sy is1=1 Rx, false"
  })
  void decidesWithAllReductionsAndWithNone(String text, boolean robust) throws ReplayException {
    Program program = Sketch.program(text);
    assertThat(isRobust(program, Model.POWER, Reduction.all())).isEqualTo(robust);
    assertThat(isRobust(program, Model.POWER, Set.of())).isEqualTo(robust);
    assertThat(isRobust(program, Model.POWER, asIfLarge(program, Reduction.all()).finding()))
        .isEqualTo(robust);
  }

  @Test
  void accessesThatRaceWithNoneAreNotInterleaved() {
    Program program =
        Sketch.program(
            "Wa Ra Wa Ra Wa Ra Wx | Wb Rb Wb Rb Wb Rb Wx | Wc Rc Wc Rc Wc Rc Wx | Wd Rd Wd Rd Wd Rd Wx");
    EngineResult with = asIfLarge(program, Reduction.all());
    EngineResult without =
        asIfLarge(program, EnumSet.complementOf(EnumSet.of(Reduction.PARTIAL_ORDER)));
    assertThat(with.finding()).isEqualTo(without.finding()).isEqualTo(new Finding.Proof());
    assertThat(without.figures().get("states")).isGreaterThan(4 * with.figures().get("states"));
  }

  @Test
  void thePapersModelLetsAStorePassAnAddressThatIsKnownButNotSettled() throws ReplayException {
    Program program = Sketch.program("Rx Wy+d0 Ry Rw+a2 Wz | Rz Wx+d0");
    Program early = Sketch.program("Rx Ry+a0 Wz | Rz Wx+d0");
    Program unsettled = Sketch.program("Rx Rx Ry+a1 Wz | Rz Wx+d0");
    Program viaCommit = Sketch.program("Rx Wy+d0 Wy Ry Rw+a3 Wz | Rz Wx+d0");
    for (Program robust : new Program[] {program, early, unsettled, viaCommit}) {
      assertThat(isRobust(robust, Model.POWER, Reduction.all())).isTrue();
    }
    assertThat(isRobust(early, Model.PAPER, Reduction.all())).isTrue();
    assertThat(isRobust(viaCommit, Model.PAPER, Reduction.all())).isFalse();
  }

  @ParameterizedTest
  @EnumSource(
      value = Reduction.class,
      mode = EnumSource.Mode.EXCLUDE,
      names = {
        "PAIRS_FIRST",
        "ALL_SYNCED",
        "IDLE_ROUNDS",
        "PARTIAL_ORDER",
        "SPLIT_ATTACKS",
        "WRITE_BACKS",
        "STALE_READS",
        "LOOKALIKES",
        "COUNTED_JOINS",
        "RACE_PATHS"
      })
  void eachReductionSavesStates(Reduction reduction) {
    Program program =
        Sketch.program(
            "Wx sync Wy sync Rz sync Wx | Ry sync Rx sync Wz sync Ry | Rx sync Ry | Ry sync Rx"
                + " | Ry sync Rx");
    Set<Reduction> others =
        EnumSet.complementOf(
            EnumSet.of(Reduction.SPLIT_ATTACKS, Reduction.PAIRS_FIRST, Reduction.ALL_SYNCED));
    EngineResult with = check(program, Model.POWER, others);
    others.remove(reduction);
    EngineResult without = check(program, Model.POWER, others);
    assertThat(without.finding()).isEqualTo(with.finding()).isEqualTo(new Finding.Proof());
    assertThat(without.figures().get("states")).isGreaterThan(with.figures().get("states"));
  }

  @Test
  void pairsFindAViolationAmongManyThreadsSooner() throws IOException, SyntaxException {
    Program bakery = Programs.read(Path.of("litmus/scaling/bakery.pwr"), Map.of("N", 7L));
    Set<Reduction> others = EnumSet.complementOf(EnumSet.of(Reduction.PAIRS_FIRST));
    EngineResult with = check(bakery, Model.POWER, Reduction.all());
    EngineResult without = check(bakery, Model.POWER, others);
    assertThat(with.finding()).isInstanceOf(Finding.Violation.class);
    assertThat(without.figures().get("states")).isGreaterThan(with.figures().get("states"));
  }

  @Test
  void aSearchGoesOnWhereItsTurnEnded() throws IOException, SyntaxException {
    Query query =
        new Query(Programs.read(Path.of("litmus/algorithms/tas.pwr")), Model.POWER, Goal.CYCLE);
    ExplicitEngine engine = new ExplicitEngine(Reduction.all(), MEMORY);
    Search search = engine.start(query);
    AtomicLong ticks = new AtomicLong();
    EngineResult result;
    int turns = 0;
    do {
      result = search.run(Budget.of(Duration.ofNanos(8), () -> false, ticks::incrementAndGet));
    } while (++turns < 1000 && result.finding() instanceof Finding.Undecided);
    assertThat(turns).isGreaterThan(1);
    EngineResult atOnce = engine.start(query).run(Budget.unlimited());
    assertThat(result.finding()).isEqualTo(atOnce.finding());
    assertThat(result.figures().get("states")).isEqualTo(atOnce.figures().get("states"));
  }

  @Test
  void aCounterThatSteersNothingCostsNoStates() throws SyntaxException, ReplayException {
    Program program = Programs.parse("counter", ENDLESS.replace("check != n -1", "noop"));
    assertThat(isRobust(program, Model.POWER, Reduction.all())).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"sync, sync, true", "sync, lwsync, false", "noop, sync, false"})
  void onlySyncsBetweenAllAccessesProveAnEndlessProgram(String first, String second, boolean proved)
      throws SyntaxException {
    String text =
        ENDLESS.replace(
            "c a write + n 1 0",
            "c d " + first + "\ntransition d e write + n 1 0\ntransition e a " + second);
    Finding finding =
        new ExplicitEngine(Reduction.all(), 1 << 24)
            .start(new Query(Programs.parse("endless", text), Model.POWER, Goal.CYCLE))
            .run(Budget.unlimited())
            .finding();
    assertThat(finding).isInstanceOf(proved ? Finding.Proof.class : Finding.Undecided.class);
  }

  @Test
  void aLimitIsNeverAProof() throws SyntaxException {
    Program program = Programs.parse("endless", ENDLESS);
    assertUndecided(program, 1 << 20, Budget.unlimited(), Limit.MEMORY, "memory limit");
    assertUndecided(program, MEMORY, Budget.of(Duration.ZERO), Limit.TIME, "time limit");
    assertUndecided(
        program, MEMORY, Budget.of(Duration.ofDays(1), () -> true), Limit.CANCELLED, "cancelled");
  }

  private static void assertUndecided(
      Program program, long memory, Budget budget, Limit limit, String words) {
    assertThat(
            new ExplicitEngine(Reduction.all(), memory)
                .start(new Query(program, Model.POWER, Goal.CYCLE))
                .run(budget)
                .finding())
        .isInstanceOfSatisfying(
            Finding.Undecided.class,
            undecided -> {
              assertThat(undecided.limit()).isEqualTo(limit);
              assertThat(undecided.message()).contains(words, "states");
            });
  }

  @Test
  void tellsApartMoreCellsThanASetHasBits() throws SyntaxException, ReplayException {
    StringBuilder writer = new StringBuilder("thread w\ninitial q0\n");
    for (int cell = 0; cell < 70; cell++) {
      writer.append("transition q" + cell + " q" + (cell + 1) + " write 1 " + cell + "\n");
    }
    String reader =
        "end\nthread r\ninitial a\ntransition a b read f 69\ntransition b c read d 68\n";
    Program program = Programs.parse("wide", writer + reader + "end\n");
    assertThat(isRobust(program, Model.POWER, Reduction.all())).isFalse();
  }

  @Test
  void refusesMixedSizes() {
    assertThatThrownBy(() -> check(Sketch.program("Wx | Bx"), Model.POWER, Reduction.all()))
        .isInstanceOf(UnsupportedProgramException.class)
        .hasMessageContaining("mixed-size");
  }
}
