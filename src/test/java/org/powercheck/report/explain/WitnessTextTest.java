package org.powercheck.report.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.power.Witness;
import org.powercheck.report.Witnesses;

class WitnessTextTest {
  @Test
  void showsTheCycleWithLinesValuesAndEdges() throws Exception {
    Witness witness =
        Witnesses.of(
            """
            PPC MP
            { 0:r2=x; 0:r4=y; 1:r2=y; 1:r4=x; }
             P0           | P1           ;
             li r1,-1     | lwz r1,0(r2) ;
             stw r1,0(r2) | lwz r3,0(r4) ;
             sync         |              ;
             stw r2,0(r4) |              ;
            """);
    assertThat(WitnessText.lines(witness, false))
        .containsExactly(
            "Cycle (MP):",
            "  P0  line 5  stw r1,0(r2)  W x=-1  --po (sync)-->",
            "  P0  line 7  stw r2,0(r4)  W y=x   --src-->",
            "  P1  line 4  lwz r1,0(r2)  R y=x   --po-->",
            "  P1  line 5  lwz r3,0(r4)  R x=0   --cf--> back to the top",
            "P1 performs its load of x (line 5) before its load of y (line 4).",
            "Power may reorder them: there is no fence and no dependency.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SB+lwsyncs      | arrives late                  | lwsync does not order a store before a load
          SB+sync+po      | P1's store to y               | there is no fence and no dependency
          MP+lwsync+ctrl  | P1 performs its load of x     | only with an isync after the branch
          MP+lwsync+isync | P1 performs its load of x     | only if a branch before the isync depends
          MP+po+addr      | Between P0's store to x       | there is no fence and no dependency
          WRC+addrs       | it has not reached P2         | address dependency acts only within the
          WRC+data+sync   | Between P1's load of x        | data dependency acts only within the
          IRIW+lwsyncs    | arrives late                  | unlike sync, does not wait for a store
          R+lwsync+sync   | P0's store to x               | unlike sync, does not wait for a store
          2+2W+lwsync+po  | Between P1's store to y       | there is no fence and no dependency
          LB+data+po      | P1 performs its store to x    | there is no fence and no dependency
          """)
  void blamesTheWeakLink(String test, String what, String why) throws Exception {
    assertThat(String.join(" ", new Explanation(Witnesses.classic(test)).sentences()))
        .contains(what, why);
  }

  @ParameterizedTest
  @CsvSource({
    "WW RR,MP",
    "RR WW,MP",
    "WR WR,SB",
    "RW RW,LB",
    "WW RW,S",
    "WW WR,R",
    "WW WW,2+2W",
    "W RR W RR,IRIW",
    "RR WW RW,ISA2",
    "WW RR WR,W+RWC",
    "WR WR WR,3.SB",
    "RW RW RW RW,4.LB",
    "WW WW WW WR,"
  })
  void namesClassicShapes(String threads, String name) throws Exception {
    assertThat(new Explanation(Witnesses.ring(threads.split(" "))).shape().orElse(null))
        .isEqualTo(name);
  }

  @Test
  void labelsASpuriousFailure() throws Exception {
    Witness witness =
        Witnesses.of(
            """
            PPC spurious
            { 0:r2=x; 0:r4=y; 0:r6=z; 1:r2=y; 1:r4=x; }
             P0             | P1           ;
             lwarx r1,0,r6  | lwz r1,0(r2) ;
             stwcx. r1,0,r6 | lwz r3,0(r4) ;
             beq E          |              ;
             li r1,1        |              ;
             stw r1,0(r2)   |              ;
             stw r1,0(r4)   |              ;
             E:             |              ;
            """);
    assertThat(WitnessText.lines(witness, true))
        .contains("A stwcx. fails spuriously, as it always may: P0 line 5.")
        .anyMatch(line -> line.endsWith("commit: stwcx. z fails spuriously"));
  }

  @Test
  void verboseAddsEveryEventByPart() throws Exception {
    Witness witness = Witnesses.classic("MP+lwsync+po");
    List<String> brief = WitnessText.lines(witness, false);
    List<String> verbose = WitnessText.lines(witness, true);
    int parts = witness.computation().degree();
    assertThat(verbose)
        .hasSize(brief.size() + parts + witness.computation().events().size())
        .contains("Computation, part " + parts + " of " + parts + ":")
        .anyMatch(line -> line.endsWith("satisfy R x=0 from the initial store"))
        .anyMatch(line -> line.endsWith("propagate lwsync to P1"));
  }

  @Test
  void staysShortForDeepAndWideWitnesses() throws Exception {
    Witness deep = Witnesses.deep();
    assertThat(deep.trace().size()).isGreaterThan(300);
    assertThat(WitnessText.lines(deep, false)).hasSizeLessThan(10);
    Witness wide = Witnesses.ring(Collections.nCopies(7, "WR").toArray(String[]::new));
    assertThat(WitnessText.lines(wide, false))
        .hasSizeLessThan(18)
        .contains("  ... 3 more accesses");
  }

  @Test
  void controlCharactersAreSpeltOut() throws Exception {
    assertThat(String.join("", WitnessText.lines(Witnesses.hostile(), true)))
        .contains("<U+001B>[2J<U+202E>")
        .matches("[ -~]*");
  }
}
