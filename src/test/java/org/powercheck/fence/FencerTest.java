package org.powercheck.fence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.Checker;
import org.powercheck.check.Solver;
import org.powercheck.check.Verdict;
import org.powercheck.fence.FenceResult.Repaired;
import org.powercheck.power.Edge;
import org.powercheck.power.Witness;
import org.powercheck.program.Barrier;
import org.powercheck.program.SourceSpan;
import org.powercheck.report.Witnesses;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.FencePlace;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

class FencerTest {
  private static final Path CLASSIC = Path.of("litmus/classic");
  private static final Checker CHECKER = new Checker();
  private static final FenceOptions DEFAULTS = FenceOptions.defaults();
  private static final FenceOptions WEAKEN = DEFAULTS.withWeakening(true);

  private static final String AUTOMATA =
      """
      thread writer
      initial a
      transition a b write 1 0
      transition b c write 1 1
      end
      thread reader
      initial a
      transition a b read f 1
      transition b a check == f 0
      transition b c check != f 0
      transition c d read r 0
      end
      """;

  @AfterAll
  static void close() {
    CHECKER.close();
  }

  private static String classic(String name) throws IOException {
    return Files.readString(CLASSIC.resolve(name + ".litmus"));
  }

  private static Repaired repair(String text, FenceOptions options) throws SyntaxException {
    return (Repaired) new Fencer(CHECKER).repair(text, options);
  }

  private static Verdict verdict(String text) throws SyntaxException {
    return Witnesses.check(Programs.parse("test", text)).verdict();
  }

  private static List<Barrier> barriers(Repaired repair) {
    return repair.fences().stream().map(Fence::barrier).toList();
  }

  /** The classics that are small enough for brute force. */
  static List<String> smallClassics() throws IOException {
    try (Stream<Path> files = Files.list(CLASSIC)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".litmus") && !name.startsWith("Spinlock"))
          .map(name -> name.substring(0, name.lastIndexOf('.')))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("smallClassics")
  void costEqualsThatOfBruteForce(String name) throws Exception {
    assertCheapest(classic(name), DEFAULTS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"MP", "SB+lwsyncs", "LB", "MP+lwsync+spin", "WRC"})
  void costEqualsThatOfBruteForceWhereStrongerIsCheaper(String name) throws Exception {
    assertCheapest(
        classic(name),
        DEFAULTS.withCost(Barrier.SYNC, 4).withCost(Barrier.LWSYNC, 5).withCost(Barrier.ISYNC, 6));
  }

  @Test
  void repairsAutomata() throws Exception {
    assertThat(barriers(assertCheapest(AUTOMATA, DEFAULTS)))
        .containsExactly(Barrier.LWSYNC, Barrier.ISYNC);
  }

  @Test
  void aFenceInATemplateCountsOnceAndMayStandInsideAStatement() throws Exception {
    String text =
        """
        const N = 2;
        shared int x, y;
        thread writer { x = 1; y = 1; } // publishes x
        thread reader(me in 0..N-1) { int sum = y + x; }
        """;
    Repaired repair = assertCheapest(text, DEFAULTS.withDefines(Map.of("N", 2L)));
    assertThat(barriers(repair)).containsExactly(Barrier.LWSYNC, Barrier.LWSYNC);
    assertThat(repair.text()).contains("y + (lwsync, x)", "// publishes x");
  }

  /** Checks the repair, its explanations, and every cheaper placement, each from its own text. */
  private static Repaired assertCheapest(String text, FenceOptions options) throws Exception {
    Repaired repair = repair(text, options);
    assertThat(repair.optimal()).isTrue();
    assertThat(verdict(repair.text())).isEqualTo(Verdict.ROBUST);
    List<String> lines = text.lines().toList();
    for (Fence fence : repair.fences()) {
      Witness witness = fence.prevents().orElseThrow();
      for (Edge edge : witness.cycle()) {
        SourceSpan span = witness.trace().node(edge.from()).instruction().source();
        assertThat(lines.get(span.line() - 1).substring(span.column() - 1)).startsWith(span.text());
      }
    }
    FenceEditor editor = Programs.fenceEditor(text, Map.of());
    List<FencePlace> open = editor.places().stream().filter(p -> p.existing().isEmpty()).toList();
    for (Map<FencePlace, Optional<Barrier>> cheaper : within(open, repair.cost() - 1, options)) {
      assertThat(verdict(editor.write(cheaper).text()))
          .as("%s", cheaper)
          .isEqualTo(Verdict.NOT_ROBUST);
    }
    return repair;
  }

  private static List<Map<FencePlace, Optional<Barrier>>> within(
      List<FencePlace> places, long cost, FenceOptions options) {
    if (cost < 0 || places.isEmpty()) {
      return cost < 0 ? List.of() : List.of(new HashMap<>());
    }
    List<FencePlace> rest = places.subList(1, places.size());
    List<Map<FencePlace, Optional<Barrier>>> all = new ArrayList<>(within(rest, cost, options));
    for (Barrier barrier : List.of(Barrier.SYNC, Barrier.LWSYNC, Barrier.ISYNC)) {
      for (var placement : within(rest, cost - options.cost(barrier), options)) {
        placement.put(places.get(0), Optional.of(barrier));
        all.add(placement);
      }
    }
    return all;
  }

  @Test
  void leavesARobustProgramAlone() throws Exception {
    Repaired repair = repair(classic("MP+syncs"), DEFAULTS);
    assertThat(repair.text()).isEqualTo(classic("MP+syncs"));
    assertThat(repair.fences()).isEmpty();
  }

  @Test
  void weakensAndDropsWrittenFences() throws Exception {
    assertThat(barriers(repair(classic("MP+syncs"), WEAKEN)))
        .containsExactly(Barrier.LWSYNC, Barrier.LWSYNC);
    assertThat(repair(classic("SB+syncs"), WEAKEN).text()).isEqualTo(classic("SB+syncs"));
    Repaired repair =
        repair(
            AUTOMATA
                .replace("c d read", "c x sync\ntransition x y sync\ntransition y d read")
                .replace("b c write", "b x sync\ntransition x c write"),
            WEAKEN);
    assertThat(barriers(repair)).containsExactly(Barrier.LWSYNC, Barrier.ISYNC);
    assertThat(repair.dropped()).hasSize(1);
    assertThat(verdict(repair.text())).isEqualTo(Verdict.ROBUST);
  }

  @Test
  void weakeningChangesNothingThatSavesNothing() throws Exception {
    assertThat(repair(classic("MP+syncs"), WEAKEN.withCost(Barrier.LWSYNC, 3)).text())
        .isEqualTo(classic("MP+syncs"));
    assertThat(barriers(repair(classic("MP+eieio+addr"), WEAKEN))).containsExactly(Barrier.EIEIO);
  }

  @Test
  void weakeningRepairsAProgramThatIsNotRobust() throws Exception {
    Repaired repair = repair(classic("SB+lwsyncs"), WEAKEN);
    assertThat(barriers(repair)).containsExactly(Barrier.SYNC, Barrier.SYNC);
    assertThat(repair.text().lines().filter(line -> line.contains("|")))
        .noneMatch(line -> line.contains("lwsync"));
  }

  @Test
  void cancellingAtAnyMomentGivesOnlyWhatIsProved() throws Exception {
    String text = classic("MP+lwsync+spin");
    Fencer fencer = new Fencer(CHECKER);
    AtomicInteger polls = new AtomicInteger();
    fencer.repair(text, DEFAULTS, () -> polls.incrementAndGet() < 0);
    List<Long> costs = new ArrayList<>();
    for (int moment = 0; moment < polls.get(); moment += 1 + polls.get() / 30) {
      AtomicInteger left = new AtomicInteger(moment);
      if (fencer.repair(text, DEFAULTS, () -> left.decrementAndGet() < 0) instanceof Repaired r) {
        assertThat(verdict(r.text())).isEqualTo(Verdict.ROBUST);
        assertThat(r.lowerBound()).isLessThanOrEqualTo(1);
        assertThat(r.basis()).endsWith(r.cost() == 1 ? "optimal" : "cancelled");
        costs.add(r.cost());
      }
    }
    assertThat(costs).contains(3L).anyMatch(cost -> cost > 3);
    assertThat(fencer.repair(text, DEFAULTS, () -> true)).isInstanceOf(FenceResult.Undecided.class);
  }

  @Test
  void worksWithoutZ3() throws Exception {
    CheckOptions search = CheckOptions.defaults().withSolver(Solver.SMTINTERPOL);
    assertCheapest(classic("ISA2"), DEFAULTS.withSearch(search));
  }

  @Test
  void refusesCostsOutOfRange() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DEFAULTS.withCost(Barrier.SYNC, 0))
        .withMessageContaining("sync");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lwz", "stw"})
  void anIsyncIsNeededAndEnoughAfterATrapThatNeverFires(String access) throws SyntaxException {
    String text =
        """
        PPC trap {0:r1=1; 0:r2=x; 0:r3=y; 1:r2=x; 1:r3=y}
        P0           | P1           ;
        stw r1,0(r2) | lwz r5,0(r3) ;
        lwsync       | twi 0,r5,0   ;
        stw r1,0(r3) | %s           ;
                     | %s r1,0(r2)  ;
        """;
    for (String written : List.of("", "isync", "sync")) {
      String repaired = repair(text.formatted(written, access), WEAKEN).text();
      assertThat(repaired).containsOnlyOnce("isync").containsOnlyOnce("lwsync");
      assertThat(verdict(repaired)).isEqualTo(Verdict.ROBUST);
    }
  }
}
