package org.powercheck.syntax.ppc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Program;
import org.powercheck.syntax.Runs;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

class TrapTest {
  /** Returns a test whose second thread loads into r5, runs the code, and makes a last access. */
  private static Program race(String first, String code, String last) {
    return Runs.parse(
        "PPC t {0:r1=1; 0:r2=x; 0:r3=y; 1:r1=1; 1:r2=x; 1:r3=y} P0|P1;\n"
            + (first + " r1,0(r2)|lwz r5,0(r3); lwsync|; stw r1,0(r3)|;")
            + ("|" + code.replace(";", ";|") + ";|" + last + " r1,0(r2);"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          twi 0,r5,0; isync              | true
          tdi 0,r5,7; li r5,0; isync     | true
          tw 0,r6,r5; twi 0,r6,0; isync  | true
          twne r5,r5; isync              | true
          twi 0,r5,0                     | false
          twi 0,r6,0; isync              | false
          isync; twi 0,r5,0              | false
          """)
  void anIdleTrapAndThenIsyncOrderLoads(String code, boolean robust) {
    assertThat(Runs.isRobust(race("stw", code, "lwz"))).isEqualTo(robust);
  }

  @Test
  void anIdleTrapAloneOrdersNoStore() {
    assertThat(Runs.isRobust(race("stw", "twi 0,r5,0", "stw"))).isFalse();
    assertThat(Runs.isRobust(race("stw", "twi 0,r5,0; isync", "stw"))).isTrue();
  }

  @Test
  void anIdleTrapStopsNoRun() {
    String text = Runs.litmus("0:r3=5", "twi 0,r3,5; isync; li r4,1", "locations [0:r4]");
    assertThat(Runs.states(Runs.parse(text))).containsExactly("0:r4=1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"trap", "tweq r3,r3", "twi 4,r3,0", "tdnei r3,0", "tw 31,r3,r4"})
  void aLitmusTestMayHaveNoTrapThatCanFire(String code) {
    assertThat(Runs.refusal(Runs.litmus("", code, ""))).contains("is a trap that can fire");
  }

  /** Records the condition of a trap, over the registers of their own numbers. */
  private static final class Recorder implements Emitter {
    Expr condition = new Expr.Const(0);

    @Override
    public Expr.Reg register(String name) {
      return new Expr.Reg(RegisterNames.generalNumber(name).orElseThrow());
    }

    @Override
    public void emit(Command command) {
      throw new AssertionError(command);
    }

    @Override
    public void branch(BranchKind kind, Optional<Token> label, Optional<Expr> when) {
      throw new AssertionError(kind);
    }

    @Override
    public void trap(Token mnemonic, Expr when) {
      condition = when;
    }
  }

  /** The pairs are (1, 1), (1, 2), (2, 1), (-1, 1) and (2^32 + 1, 1). */
  @ParameterizedTest
  @CsvSource({
    "tweq, 10001", "tdeq, 10000", "twne, 01110", "tdne, 01111", "twlt, 01010", "twle, 11011",
    "tdgt, 00101", "twge, 10101", "twllt, 01000", "twlle, 11001", "twlgt, 00110", "tdlge, 10111",
    "twu, 11111"
  })
  void tellsOtherReadersWhenATrapFires(String name, String expected) throws SyntaxException {
    Recorder recorder = new Recorder();
    List<Token> operands = List.of(new Token("r0", 0), new Token("r1", 0));
    new Translator(new Source(name), new Dialect() {}, recorder, new ThreadNeeds())
        .translate(new WrittenInstruction(new Token(name, 0), operands, false, 0));
    StringBuilder fired = new StringBuilder();
    for (long[] pair : new long[][] {{1, 1}, {1, 2}, {2, 1}, {-1, 1}, {(1L << 32) + 1, 1}}) {
      fired.append(recorder.condition.evaluate(register -> pair[register]));
    }
    assertThat(fired).hasToString(expected);
  }
}
