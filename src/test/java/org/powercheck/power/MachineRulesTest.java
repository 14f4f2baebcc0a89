package org.powercheck.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.EnumSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.powercheck.program.Program;

/** For each rule, computations that break it, beside the nearest one that keeps it. */
class MachineRulesTest {
  record Case(Rule rule, String program, String broken, String kept) {}

  private static final String TABLE =
      """
      POW_FETCH; Wx Wy; F0.1; F0.0 C0.0=1!
      POW_FETCH; Wx; F0.0 C0.0=1! F0.1; F0.0 C0.0=1!
      POW_FETCH; Wx Wy; F0.0 C0.1=1!; F0.0 F0.1 C0.1=1! C0.0=2!
      POW_LOAD; Wx | Rx; C0.0=1! L1.0<0.0 C1.0; C0.0=1! P0.0>1 L1.0<0.0 C1.0
      POW_LOAD; Wx | Rx; C0.0=1! P0.0>1 L1.0<init C1.0; C0.0=1! L1.0<init P0.0>1 C1.0
      POW_LOAD; Rx Ry+a0; L0.1<init L0.0<init C0.0 C0.1; L0.0<init L0.1<init C0.0 C0.1
      POW_LOAD; Rx; L0.0<init L0.0<init C0.0; L0.0<init C0.0
      POW_EARLY; Rx Wy+d0 Ry; L0.2<0.1 L0.0<init C0.0 C0.1=1! C0.2; \
      L0.0<init L0.2<0.1 C0.0 C0.1=1! C0.2
      POW_EARLY; Rx Wy Wz+a0 Ry; L0.3<0.1 L0.0<init C0.0 C0.1=1! C0.2=2! C0.3; \
      L0.0<init L0.3<0.1 C0.0 C0.1=1! C0.2=2! C0.3
      POW_EARLY; Rx Wx; L0.0<0.1 C0.0 C0.1=1!; L0.0<init C0.0 C0.1=1!
      POW_COMMIT; Rx; C0.0; L0.0<init C0.0
      POW_COMMIT; Wx; C0.0=1! C0.0=2!; C0.0=1!
      COMMIT_DEPENDENCIES; Rx Wy+d0; L0.0<init C0.1=1! C0.0; L0.0<init C0.0 C0.1=1!
      COMMIT_DEPENDENCIES; Rx Wy+a0; L0.0<init C0.1=1! C0.0; L0.0<init C0.0 C0.1=1!
      COMMIT_DEPENDENCIES; Lx Sx ctrl1; L0.0<init C0.0 C0.2 C0.1; L0.0<init C0.0 C0.1 C0.2
      COMMIT_CONTROL; Rx ctrl0 Wy; C0.2=1! L0.0<init C0.0 C0.1; L0.0<init C0.0 C0.1 C0.2=1!
      COMMIT_CONTROL; Rx ctrl0 isync; C0.2 L0.0<init C0.0 C0.1; L0.0<init C0.0 C0.1 C0.2
      COMMIT_ADDRESSES; Rx Ry+a0 Wz; L0.0<init C0.2=1! C0.0 L0.1<init C0.1; \
      L0.0<init C0.0 C0.2=1! L0.1<init C0.1
      COMMIT_SAME_ADDRESS; Rx Wx; L0.0<init C0.1=1! C0.0; L0.0<init C0.0 C0.1=1!
      COMMIT_ASSUME; Wx | Rx is0=1; C0.0=1! L1.0<init C1.0 C1.1; \
      C0.0=1! P0.0>1 L1.0<0.0 C1.0 C1.1
      POW_STORE; Wx | Wy; C0.0=1! C1.0=1!; C0.0=1! C1.0=2!
      POW_STORE; Wx; C0.0; C0.0=1!
      POW_STORE; Wx; C0.0=0!; C0.0=1!
      POW_STORE; Rx; L0.0<init C0.0=1!; L0.0<init C0.0
      STORE_OWN_THREAD; Wx; C0.0=1; C0.0=1!
      STORE_OWN_THREAD; lwsync | Wx; C0.0 C1.0=1! P0.0>0; C0.0! C1.0=1!
      POW_PROP; Wx | Wx; C0.0=1! C1.0=2! P0.0>1; C0.0=1! C1.0=2! P1.0>0
      POW_PROP; Wx | Wx; C0.0=2! P0.0>1 C1.0=1!; C0.0=2! C1.0=1! P0.0>1
      POW_PROP; Wx | isync; P0.0>1 C0.0=1! C1.0; C0.0=1! P0.0>1 C1.0
      POW_PROP; lwsync | isync; C0.0! P0.0>1 P0.0>1 C1.0; C0.0! P0.0>1 C1.0
      BARRIER_COMMIT; Rx lwsync; L0.0<init C0.1! C0.0; L0.0<init C0.0 C0.1!
      BARRIER_COMMIT; Wx sync; C0.1! C0.0=1!; C0.0=1! C0.1!
      BARRIER_COMMIT; sync lwsync; C0.0! C0.1! A0.0; C0.0! A0.0 C0.1!
      BARRIER_COMMIT; Rx Wy eieio; C0.2! C0.1=1! L0.0<init C0.0; C0.1=1! C0.2! L0.0<init C0.0
      BARRIER_COMMIT; sync eieio; C0.0! C0.1! A0.0; C0.0! A0.0 C0.1!
      BARRIER_HOLDS_LOAD; sync Rx; C0.0! L0.1<init A0.0 C0.1; C0.0! A0.0 L0.1<init C0.1
      BARRIER_HOLDS_LOAD; lwsync Rx; L0.1<init C0.0! C0.1; C0.0! L0.1<init C0.1
      BARRIER_HOLDS_LOAD; isync eieio Rx; L0.2<init C0.0 C0.1! C0.2; C0.0 L0.2<init C0.1! C0.2
      BARRIER_HOLDS_STORE; eieio Wx; C0.1=1! C0.0!; C0.0! C0.1=1!
      BARRIER_HOLDS_STORE; isync Wx; C0.1=1! C0.0; C0.0 C0.1=1!
      BARRIER_HOLDS_STORE; sync Wx; C0.0! C0.1=1! A0.0; C0.0! A0.0 C0.1=1!
      BARRIER_GROUP_A; Wx eieio | Wx; C0.0=1! C0.1! P0.1>1 C1.0=2!; C0.0=1! C0.1! C1.0=2! P0.1>1
      BARRIER_GROUP_A; Wx | lwsync eieio | isync; C0.0=1! P0.0>1 C1.0! C1.1! P1.0>2 C2.0; \
      C0.0=1! P0.0>1 C1.0! C1.1! P1.1>2 C2.0
      BARRIER_BEFORE_STORE; lwsync Wx | isync; C0.0! C0.1=1! P0.1>1 C1.0; \
      C0.0! C0.1=1! P0.0>1 P0.1>1 C1.0
      BARRIER_BEFORE_STORE; lwsync | Wx | isync; C0.0! P0.0>1 C1.0=1! P1.0>2 C2.0; \
      C0.0! C1.0=1! P0.0>1 P1.0>2 C2.0
      BARRIER_KEY; Wx lwsync Wy; C0.0=2! C0.1! C0.2=1!; C0.0=1! C0.1! C0.2=2!
      BARRIER_KEY; Wx lwsync | Wy; C0.0=2! C0.1! P0.0>1 P0.1>1 C1.0=1!; \
      C0.0=2! C0.1! P0.0>1 C1.0=1! P0.1>1
      SYNC_ACKNOWLEDGE; sync | isync; C0.0! A0.0 C1.0; C0.0! P0.0>1 A0.0 C1.0
      SYNC_ACKNOWLEDGE; lwsync; C0.0! A0.0; C0.0!
      ATOMIC_RESERVATION; Sx; C0.0=1!; C0.0
      ATOMIC_RESERVATION; Lx Ly Sx; L0.0<init C0.0 L0.1<init C0.1 C0.2=1!; \
      L0.0<init C0.0 L0.1<init C0.1 C0.2
      ATOMIC_RESERVATION; Lx Sx Sx; L0.0<init C0.0 C0.1 C0.2=1!; L0.0<init C0.0 C0.1=1! C0.2
      ATOMIC_COHERENCE; Lx Wx Sx | Wx; L0.0<init C0.0 C0.1=1! C0.2=3! C1.0=2!; \
      L0.0<init C0.0 C0.1=1! C0.2=3! C1.0=4!
      ATOMIC_ORDER; Lx Ly; L0.0<init L0.1<init C0.1 C0.0; L0.1<init L0.0<init C0.0 C0.1
      ATOMIC_ORDER; Lx Sy; L0.0<init C0.1 C0.0; L0.0<init C0.0 C0.1
      ATOMIC_EARLY; Lx Sx Rx; L0.0<init C0.0 L0.2<0.1 C0.1=1! C0.2; \
      L0.0<init C0.0 C0.1=1! L0.2<0.1 C0.2
      ATOMIC_KEYS; Lx Sx Ly Sy; L0.0<init C0.0 C0.1=2! L0.2<init C0.2 C0.3=1!; \
      L0.0<init C0.0 C0.1=1! L0.2<init C0.2 C0.3=2!
      SAME_SIZE; Wx | Bx; C0.0=1! L1.0<init C1.0; F1.0 L1.0<init C1.0
      FIN_COMM; Rx; L0.0<init; L0.0<init C0.0
      FIN_LD; Wx | Rx Rx; C0.0=1! L1.1<init P0.0>1 L1.0<0.0 C1.0 C1.1; \
      C0.0=1! P0.0>1 L1.1<0.0 L1.0<0.0 C1.0 C1.1
      FIN_LD_ST; Wx Rx; L0.1<init C0.0=1! C0.1; L0.1<0.0 C0.0=1! C0.1
      NF_A; Wx Wy; F0.0 C0.0=1! / F0.1 C0.1=2!; F0.0 C0.0=1! F0.1 / C0.1=2!
      NF_B; Wx Wy; F0.0 F0.1 / C0.1=2! C0.0=1!; F0.0 F0.1 C0.1=2! / C0.0=1!
      HB_CYCLE; Wx Wy | Ry Rx; C0.0=1! C0.1=2! L1.0<init L1.1<init C1.0 C1.1; \
      C0.0=1! C0.1=2! P0.1>1 L1.0<0.1 L1.1<init C1.0 C1.1
      """;

  static Stream<Case> cases() {
    return TABLE
        .lines()
        .map(line -> line.split("; "))
        .map(row -> new Case(Rule.valueOf(row[0]), row[1], row[2], row[3]));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void namesTheRuleBroken(Case row) throws ReplayException {
    Program program = Sketch.program(row.program());
    ReplayException refusal =
        assertThrows(
            ReplayException.class,
            () -> Witness.replay(program, Model.POWER, Sketch.computation(program, row.broken())));
    assertThat(refusal.rule()).isEqualTo(row.rule());
    assertThat(refusal.getMessage()).startsWith(row.rule().label() + ": ");
    Trace kept = Machine.run(program, Model.POWER, Sketch.computation(program, row.kept()));
    assertThat(kept.size()).isPositive();
  }

  @Test
  void everyRuleOfAWitnessHasACase() {
    assertThat(cases().map(Case::rule)).containsAll(EnumSet.range(Rule.POW_FETCH, Rule.HB_CYCLE));
  }

  @Test
  void thePapersModelAsksOnlyThatAnEarlierAddressBeKnown() throws ReplayException {
    Program program = Sketch.program("Rx Ry+a0 Wz");
    Computation known = Sketch.computation(program, "L0.0<init C0.2=1! C0.0 L0.1<init C0.1");
    Computation unknown = Sketch.computation(program, "C0.2=1! L0.0<init C0.0 L0.1<init C0.1");
    assertThat(Machine.run(program, Model.PAPER, known).size()).isEqualTo(3);
    assertThat(
            assertThrows(ReplayException.class, () -> Machine.run(program, Model.PAPER, unknown))
                .rule())
        .isEqualTo(Rule.COMMIT_ADDRESSES);
  }
}
