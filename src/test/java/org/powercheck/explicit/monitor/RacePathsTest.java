package org.powercheck.explicit.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.check.portfolio.Answer;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Query;
import org.powercheck.explicit.ExplicitEngine;
import org.powercheck.explicit.Reduction;
import org.powercheck.power.Model;
import org.powercheck.program.Program;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

class RacePathsTest {
  /** Programs that are not robust, each named after what its only race paths need. */
  private static final Map<String, String> VIOLATIONS =
      Map.of(
          "a mark that waits in memory after its thread has ended",
          """
          thread a { x = 1; }
          thread b { int r = x; y = 1; }
          thread c { int r = y; sync; r = x; }
          """,
          "a load that reads x",
          """
          thread a { int r = x; y = 1; }
          thread b { int r = y; sync; x = 1; }
          """,
          "an access to x's cell before x",
          """
          thread a { int r = x; y = 1; }
          thread b { int r = y; sync; r = x; x = 1; }
          """,
          "quiet accesses before the first mark",
          """
          thread a { x = 1; y = 1; }
          thread b { z = 1; int r = y; sync; r = x; }
          """,
          "a mark that leaves at a load",
          """
          thread a { x = 1; sync; int r = y; }
          thread b { y = 1; lwsync; int r = x; }
          """,
          "a first mark at a stwcx.",
          """
          thread a { x = 1; lwsync; int r = y; }
          thread b { xchg(y, 1); lwsync; int r = x; }
          """,
          "an instruction's second cell",
          """
          shared int cells[2];
          thread a { int i = choose(); cells[i] = 1; if (i == 0) sync; y = 1; }
          thread b { int r = y; sync; r = cells[0] + cells[1]; }
          """,
          "a late thread between two others",
          """
          thread a { x = 1; sync; y = 1; }
          thread b { int r = y; sync; r = z; }
          thread c { z = 1; lwsync; int r = x; }
          """,
          "three threads that are entered in turn",
          """
          shared int w;
          thread a { x = 1; sync; y = 1; }
          thread b { int r = y; sync; r = z; }
          thread c { z = 1; w = 1; }
          thread d { int r = w; sync; r = x; }
          """);

  private static EngineResult asIfLarge(Query query, Reduction... without) {
    Set<Reduction> reductions = Reduction.all();
    reductions.removeAll(List.of(without));
    reductions.remove(Reduction.PAIRS_FIRST);
    return new ExplicitEngine(reductions, 1 << 28, 0).start(query).run(Budget.unlimited());
  }

  private static Query robustness(Program program) {
    return new Query(program, Model.POWER, Goal.CYCLE);
  }

  static Stream<Named<String>> violations() {
    return VIOLATIONS.entrySet().stream().map(it -> Named.of(it.getKey(), it.getValue()));
  }

  @ParameterizedTest
  @MethodSource("violations")
  void aViolationIsKept(String threads) throws SyntaxException {
    Query query = robustness(Programs.parse("test", "shared int x, y, z;\n" + threads));
    assertThat(Answer.replayed("explicit", query, asIfLarge(query)).evidence()).isPresent();
  }

  /** Had the {@code stwcx.} stored, the {@code eieio} would order the last store after it. */
  @Test
  void aMarkGoesOnPastAFailedStoreConditional() throws SyntaxException {
    String text =
        """
        PPC failed
        { 0:r2=x; 0:r3=y; 1:r2=x; 1:r3=y; 2:r3=y; }
         P0              | P1             | P2           ;
         lwarx r1,r0,r3  | lwz r1,0(r2)   | li r4,1      ;
         stwcx. r1,r0,r3 | sync           | stw r4,0(r3) ;
         bne L           | lwz r5,0(r3)   |              ;
         L:              |                |              ;
         eieio           |                |              ;
         li r4,1         |                |              ;
         stw r4,0(r2)    |                |              ;
        """;
    Query query = robustness(Programs.parse("test", text));
    assertThat(Answer.replayed("explicit", query, asIfLarge(query)).evidence()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(strings = {"hazard-robust", "filter", "clh-robust"})
  void aFencedAlgorithmNeedsFarFewerStates(String name) throws IOException, SyntaxException {
    Query query = robustness(Programs.read(Path.of("litmus/algorithms", name + ".pwr")));
    EngineResult with = asIfLarge(query);
    EngineResult without = asIfLarge(query, Reduction.RACE_PATHS);
    assertThat(List.of(with.finding(), without.finding())).containsOnly(new Finding.Proof());
    assertThat(with.figures().get("states")).isLessThan(without.figures().get("states") / 2);
  }
}
