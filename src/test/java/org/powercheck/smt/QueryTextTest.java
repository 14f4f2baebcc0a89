package org.powercheck.smt;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.z3.Native;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.engine.Degree;
import org.powercheck.power.Model;
import org.powercheck.program.Program;
import org.powercheck.smt.rules.Constraint;
import org.powercheck.solver.Z3Prover;
import org.powercheck.syntax.Programs;

class QueryTextTest {
  /** Starting a prover loads the native library that {@link #answer} calls. */
  @BeforeAll
  static void loadZ3() {
    new Z3Prover().close();
  }

  private static String answer(String script) {
    long config = Native.mkConfig();
    long context = Native.mkContext(config);
    try {
      Native.setInternalErrorHandler(context);
      return Native.evalSmtlib2String(context, script).strip();
    } finally {
      Native.delContext(context);
      Native.delConfig(config);
    }
  }

  @ParameterizedTest
  @CsvSource({"LB, sat", "MP+lwsync+addr, unsat", "SB+syncs, unsat", "Spinlock, sat"})
  void samplesAreCurrentAndHaveTheirAnswer(String name, String expected) throws Exception {
    Program program = Programs.read(Path.of("litmus/classic", name + ".litmus"));
    String script = SmtEngine.encode(program, Model.POWER, 1, new Degree.Full());
    assertThat(Files.readString(Path.of("encodings", name + ".smt2")))
        .as("encodings/README.md has the command that writes the samples")
        .isEqualToNormalizingNewlines(script);
    assertThat(answer(script)).isEqualTo(expected);
  }

  @Test
  void theGuideExplainsEachConstraint() throws Exception {
    String guide = Files.readString(Path.of("encodings/README.md"));
    for (Constraint constraint : Constraint.values()) {
      assertThat(guide).contains("`" + constraint.name().replace('_', '-') + "`");
    }
  }

  @Test
  void aNameCannotLeaveItsComment() {
    Program plain = Shorthand.of("Wx Wy | Ry Rx");
    Program named =
        new Program(
            "a\n(assert false)\r(assert false)\u2028|",
            plain.threads(),
            plain.memory(),
            plain.question(),
            Map.of(),
            "");
    assertThat(answer(SmtEngine.encode(named, Model.POWER, 1, new Degree.Full()))).isEqualTo("sat");
  }

  @Test
  void aProgramWithoutAccessesHasAScript() {
    Program program = Shorthand.parse("thread t { int i = 1; }");
    assertThat(answer(SmtEngine.encode(program, Model.POWER, 1, new Degree.Full())))
        .isEqualTo("unsat");
  }
}
