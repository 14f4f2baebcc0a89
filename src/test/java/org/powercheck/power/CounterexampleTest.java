package org.powercheck.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.program.ThreadAutomaton;

/** What the machine takes for a failure or a hang. */
class CounterexampleTest {
  /** Makes the second thread a loop of its instructions, with a way out at its start. */
  private static Program looping(String text) {
    Program program = Sketch.program(text);
    ThreadAutomaton straight = program.threads().get(1);
    List<Instruction> code = new ArrayList<>(straight.instructions());
    Instruction last = code.remove(code.size() - 1);
    code.add(new Instruction(last.from(), 0, last.command(), last.source()));
    code.add(new Instruction(0, last.to(), new Command.Skip(), last.source()));
    return program.withThreads(List.of(program.threads().get(0), straight.withInstructions(code)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      Wy | Rx is0=0;          F0.0 F1.0 F1.1 C0.0=1! L1.0<init C1.0 C1.1; true
      Wx | Rx is0=0;          F0.0 F1.0 F1.1 C0.0=1! L1.0<init C1.0 C1.1; false
      Wy | Rx is0=0;          F1.0 F1.1 L1.0<init C1.0 C1.1; false
      Wy | Rx is0=0;          F0.0 F1.0 C0.0=1! L1.0<init C1.0; false
      Wy | Rx Wz;             F0.0 F1.0 F1.1 C0.0=1! L1.0<init C1.0 C1.1=2!; false
      Wx | Lx Sx;             F0.0 F1.0 F1.1 C0.0=1! P0.0>1 L1.0<0.0 C1.0 C1.1=2!; true
      Wy | Lx Sx;             F0.0 F1.0 F1.1 C0.0=1! L1.0<init C1.0 C1.1=2!; false
      Wy | Lx Sx is1=0;       F0.0 F1.0 F1.1 F1.2 C0.0=1! L1.0<init C1.0 C1.1 C1.2; false
      Wy | Rx Sx is1=0;       F0.0 F1.0 F1.1 F1.2 C0.0=1! L1.0<init C1.0 C1.1 C1.2; true
      Wx | is1=0 Rx;          F0.0 F1.0 F1.1 C0.0=1! P0.0>1 C1.0 L1.1<0.0 C1.1; false
      """)
  void aHangIsARoundThatCanRepeatForEver(String text, String events, boolean hangs)
      throws ReplayException {
    Program program = looping(text);
    Computation computation = Sketch.computation(program, events);
    if (hangs) {
      Failure failure = Counterexample.replayHang(program, Model.POWER, computation).failure();
      assertThat(((Failure.Hang) failure).waits())
          .extracting(Failure.Round::thread)
          .containsExactly(1);
    } else {
      assertThatThrownBy(() -> Counterexample.replayHang(program, Model.POWER, computation))
          .hasMessageStartingWith("HANG: ");
    }
  }

  @Test
  void aLoopWithNoWayOutIsNoWait() {
    Program waiting = looping("Wy | Rx is0=0");
    ThreadAutomaton reader = waiting.threads().get(1);
    Program endless =
        waiting.withThreads(
            List.of(
                waiting.threads().get(0),
                reader.withInstructions(reader.instructions().subList(0, 2))));
    Computation round = Sketch.computation(endless, "F0.0 F1.0 F1.1 C0.0=1! L1.0<init C1.0 C1.1");
    assertThatThrownBy(() -> Counterexample.replayHang(endless, Model.POWER, round))
        .hasMessageContaining("way out");
  }

  @Test
  void anAssertionMustReallyFail() throws ReplayException {
    Program plain = Sketch.program("Wx | Rx sync");
    List<Instruction> code = new ArrayList<>(plain.threads().get(1).instructions());
    code.set(
        1,
        new Instruction(1, 2, new Command.Assert(new Expr.Reg(0), "seen"), code.get(1).source()));
    Program program =
        plain.withThreads(
            List.of(plain.threads().get(0), plain.threads().get(1).withInstructions(code)));
    Computation stale = Sketch.computation(program, "C0.0=1! L1.0<init C1.0 C1.1");
    Computation fresh = Sketch.computation(program, "C0.0=1! P0.0>1 L1.0<0.0 C1.0 C1.1");
    assertThat(
            ((Failure.Assertion)
                    Counterexample.replayFailure(program, Model.POWER, stale).failure())
                .message())
        .isEqualTo("seen");
    assertThatThrownBy(() -> Counterexample.replayFailure(program, Model.POWER, fresh))
        .hasMessageStartingWith("FAILURE: ");
  }
}
