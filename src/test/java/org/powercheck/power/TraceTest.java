package org.powercheck.power;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.program.Program;

/** Traces and cycles, on the paper's worked computations among others. */
class TraceTest {
  private static final Program MP = Sketch.program("Wx Wy | Ry Rx");
  private static final String SIGMA =
      "F0.0 C0.0=1! F0.1 C0.1=2! P0.1>1 F1.0 F1.1 L1.0<0.1 L1.1<init C1.1 C1.0";
  private static final List<Edge> MP_CYCLE =
      List.of(
          new Edge(Edge.Kind.PO, new Occurrence(0, 0), new Occurrence(0, 1)),
          new Edge(Edge.Kind.SRC, new Occurrence(0, 1), new Occurrence(1, 0)),
          new Edge(Edge.Kind.PO, new Occurrence(1, 0), new Occurrence(1, 1)),
          new Edge(Edge.Kind.CF, new Occurrence(1, 1), new Occurrence(0, 0)));

  private static Witness replay(Program program, String script) throws ReplayException {
    return Witness.replay(program, Model.PAPER, Sketch.computation(program, script));
  }

  @Test
  void sigmaHasThePapersCycle() throws ReplayException {
    assertThat(replay(MP, SIGMA).cycle()).isEqualTo(MP_CYCLE);
  }

  @Test
  void gammaIsInNormalFormAndHasTheSameTrace() throws ReplayException {
    Witness gamma =
        replay(
            MP,
            "F1.0 F1.1 F0.0 F0.1 / C0.0=1! C0.1=2 / P0.1>0 / P0.1>1 / L1.0<0.1 C1.0 L1.1<init C1.1");
    assertThat(gamma.computation().degree()).isEqualTo(MP.threads().size() + 3);
    assertThat(gamma.trace().threads()).isEqualTo(replay(MP, SIGMA).trace().threads());
  }

  @Test
  void cuttingPutsAComputationInNormalForm() throws ReplayException {
    Computation cut = Computation.cut(Sketch.computation(MP, SIGMA).events());
    assertThat(cut.degree()).isEqualTo(2);
    assertThat(Witness.replay(MP, Model.PAPER, cut).cycle()).isEqualTo(MP_CYCLE);
  }

  @Test
  void aCycleSkipsTheAccessesThatItDoesNotNeed() throws ReplayException {
    Witness witness =
        replay(
            Sketch.program("Wx Wz Wy | Wy | Wy Rz Rx"),
            "C0.0=1! C0.1=2! C0.2=3! C1.0=4! C2.0=5! P0.1>2 L2.1<0.1 L2.2<init C2.1 C2.2");
    assertThat(witness.cycle()).hasSize(4).noneMatch(edge -> edge.from().thread() == 1);
  }

  @ParameterizedTest
  @CsvSource({
    "Lx Sx, L0.0<init C0.0 C0.1, true",
    "Lx Sx | Wx, L0.0<init C0.0 C1.0=1! C0.1, false",
    "Lx Sx Rx | Wx, L0.0<init C0.0 C0.1 L0.2<init C0.2 C1.0=1!, true",
    "Ly Sx, L0.0<init C0.0 C0.1, false",
    "Rx Sx, L0.0<init C0.0 C0.1, false",
    "Lx Sx, L0.0<init C0.0 C0.1=1!, false"
  })
  void tellsASpuriousFailure(String text, String script, boolean spurious) throws ReplayException {
    Program program = Sketch.program(text);
    Trace trace = Machine.run(program, Model.POWER, Sketch.computation(program, script));
    assertThat(trace.isSpuriousFailure(trace.node(new Occurrence(0, 1)))).isEqualTo(spurious);
  }
}
