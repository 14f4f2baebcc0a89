package org.powercheck.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.powercheck.power.Sketch;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.program.UnsupportedProgramException;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

/** A run that leaves the model is reported by every engine, and is never part of a proof. */
class OutsideTheModelTest {
  private static CheckResult check(Program program, Engine engine) {
    try (Checker checker = new Checker()) {
      return checker.check(program, CheckOptions.defaults().withEngine(engine));
    }
  }

  private static Program following(String pointer, String access) throws SyntaxException {
    return Programs.parse(
        "pointer",
        """
        PPC pointer
        { p=POINTER; 0:r2=p; 0:r3=a; }
         P0           ;
         lwz r4,0(r2) ;
         ACCESS       ;
        """
            .replace("POINTER", pointer)
            .replace("ACCESS", access));
  }

  @ParameterizedTest
  @EnumSource
  void aPointerMustLeadToAVariable(Engine engine) throws SyntaxException {
    assertThatThrownBy(() -> check(following("0", "lwz r5,0(r4)"), engine))
        .isInstanceOf(UnsupportedProgramException.class)
        .hasMessageContaining("null pointer");
    assertThatThrownBy(() -> check(following("12", "stw r3,0(r4)"), engine))
        .hasMessageContainingAll("made-up pointer", "12");
    assertThatThrownBy(() -> check(following("a", "lwz r5,64(r4)"), engine))
        .hasMessageContaining("made-up pointer");
    assertThat(check(following("a", "stw r3,0(r4)"), engine).verdict()).isEqualTo(Verdict.ROBUST);
  }

  /** Ends the second thread with a point that it gets to only by reading the value. */
  private static Program stoppingAfter(int value, boolean isLimit) {
    Program program = Sketch.program("Wx | Rx is0=" + value + " sync");
    ThreadAutomaton reader = program.threads().get(1);
    List<Instruction> code = new ArrayList<>(reader.instructions());
    code.set(
        2,
        new Instruction(2, 3, new Command.Unsupported("too deep", isLimit), code.get(2).source()));
    return program.withThreads(List.of(program.threads().get(0), reader.withInstructions(code)));
  }

  @ParameterizedTest
  @EnumSource(names = {"BOTH", "SMT", "EXPLICIT"})
  void anUnsupportedPointCountsOnlyIfARunReachesIt(Engine engine) {
    assertThatThrownBy(() -> check(stoppingAfter(1, false), engine))
        .isInstanceOf(UnsupportedProgramException.class)
        .hasMessageContaining("too deep");
    CheckResult limited = check(stoppingAfter(1, true), engine);
    assertThat(limited.verdict()).isEqualTo(Verdict.UNKNOWN);
    assertThat(limited.basis()).containsPattern("line \\d+: too deep");
    assertThat(check(stoppingAfter(2, false), engine).verdict()).isEqualTo(Verdict.ROBUST);
  }
}
