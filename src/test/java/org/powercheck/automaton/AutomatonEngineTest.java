package org.powercheck.automaton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.engine.Budget;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.power.Model;
import org.powercheck.power.ReplayException;
import org.powercheck.power.Witness;
import org.powercheck.program.Program;
import org.powercheck.program.UnsupportedProgramException;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

class AutomatonEngineTest {
  private static final long MEMORY = 16L << 20;

  private static Program classic(String name) throws Exception {
    return Programs.read(Path.of("litmus/classic", name + ".litmus"));
  }

  /** Makes threads of Trencher's commands; {@code again} jumps to the thread's start. */
  private static Program automata(String... threads) throws SyntaxException {
    StringBuilder text = new StringBuilder();
    for (int t = 0; t < threads.length; t++) {
      text.append("thread t").append(t).append("\ninitial q0\n");
      String[] commands = threads[t].split("; ", -1);
      for (int i = 0; i < commands.length; i++) {
        String rest = commands[i].equals("again") ? "q0 noop" : "q" + (i + 1) + " " + commands[i];
        text.append("transition q").append(i).append(' ').append(rest).append('\n');
      }
      text.append("end\n");
    }
    return Programs.parse("test", text.toString());
  }

  /** Decides a program, and replays a violation in its parts. */
  private static boolean robust(Program program, Model model) throws ReplayException {
    EngineResult result =
        new AutomatonEngine(MEMORY)
            .start(new Query(program, model, Goal.CYCLE))
            .run(Budget.unlimited());
    if (result.finding() instanceof Finding.Violation violation) {
      Witness witness = Witness.replay(program, model, violation.computation());
      assertThat(witness.computation().degree()).isBetween(1, program.threads().size() + 3);
      assertThat(result.figures().get("states")).isPositive();
      return false;
    }
    assertThat(result.finding()).isEqualTo(new Finding.Proof());
    return true;
  }

  private static boolean robust(String... threads) throws Exception {
    return robust(automata(threads), Model.POWER);
  }

  @ParameterizedTest
  @CsvSource({
    "MP,false",
    "MP+po+addr,false",
    "SB,false",
    "R,false",
    "S,false",
    "2+2W,false",
    "LB,false",
    "LB+data+po,false",
    "LB+addrs,true",
    "LB+ctrls,true",
    "LB+datas,true",
    "CoRR,true",
    "CoRW1,true",
    "CoRW2,true",
    "CoWR,true",
    "CoWW,true",
    "WRC+addrs,false"
  })
  void decidesTheClassicTests(String name, boolean expected) throws Exception {
    assertThat(robust(classic(name), Model.POWER)).isEqualTo(expected);
  }

  @Test
  void aStoreCommitsBeforeAnEarlierStoreHasItsValue() throws Exception {
    assertThat(robust("read r 1; write r 3; write 1 2", "read r 2; write r 1")).isFalse();
  }

  @Test
  void aLoadCommitsOnlyAfterEarlierAddressesAreSettled() throws Exception {
    String other = "read r 2; write + 1 - r r 1";
    String waits = "read r 1; read s + 3 - r r; read t 4; check == t t; write 1 2";
    assertThat(robust(waits, other)).isTrue();
    assertThat(robust(waits.replace("+ 3 - r r", "3"), other)).isFalse();
  }

  @Test
  void theModelsDifferInWhenAnAddressIsSettled() throws Exception {
    Program program =
        automata(
            "read r 1; write r 4; write 1 4; read s 4; read t + 3 - s s; write 1 2",
            "read r 2; write + 1 - r r 1");
    assertThat(robust(program, Model.POWER)).isTrue();
    assertThat(robust(program, Model.PAPER)).isFalse();
  }

  @Test
  void anEarlyReadWaitsForTheStoresValue() throws Exception {
    String other = "read r 2; write + 1 - r r 1";
    assertThat(robust("read r 1; write r 3; read s 3; write + 1 - s s 2", other)).isTrue();
  }

  @Test
  void aComputedAddressDecidesWhetherThereIsACycle() throws Exception {
    String other = "write 1 2; read r 1";
    assertThat(robust("write 1 1; read p 5; read r + p 2", other)).isFalse();
    assertThat(robust("write 1 1; read p 5; read r + p 3", other)).isTrue();
    assertThat(robust("write 1 1; read p 5; read r - 3 p", "write 1 5; " + other)).isFalse();
  }

  @Test
  void provesALoopingProgramRobust() throws Exception {
    assertThat(robust("write 1 1; write 2 1", "read r 1; again")).isTrue();
  }

  @Test
  void findsAViolationInALoop() throws Exception {
    assertThat(robust("write 1 1; read r 2; again", "write 1 2; read r 1; again")).isFalse();
    assertThat(robust("read r 1; write 1 2; again", "read r 2; write r 1")).isFalse();
  }

  @Test
  void growsTheDomainUntilAViolationFits() throws Exception {
    String text =
        """
        thread counter
        initial q0
        transition q0 q1 read r 5
        transition q1 q2 check < r 6
        transition q2 q0 write + r 1 5
        transition q1 q3 check == r 6
        transition q3 q4 write 1 1
        transition q4 q5 read r 2
        end
        thread other
        initial q0
        transition q0 q1 write 1 2
        transition q1 q2 read r 1
        end
        """;
    assertThat(robust(Programs.parse("late", text), Model.POWER)).isFalse();
  }

  @Test
  void incrementsWithoutALoopNeedOnlyAFiniteDomain() throws Exception {
    assertThat(robust("read r 1; write + r 1 1", "read r 1; write + r 1 1")).isTrue();
  }

  @Test
  void dataThatGrowsForEverIsNeverCalledRobust() throws Exception {
    Program program = automata("read r 1; write + r 1 1; again", "read r 2");
    assertThat(
            new AutomatonEngine(1 << 20)
                .start(new Query(program, Model.POWER, Goal.CYCLE))
                .run(Budget.unlimited())
                .finding())
        .isInstanceOfSatisfying(
            Finding.Undecided.class, found -> assertThat(found.limit()).isEqualTo(Limit.MEMORY));
  }

  @Test
  void aLimitLeavesItUndecidedAndSaysHowFarItGot() throws Exception {
    Program program = classic("LB+addrs");
    Budget cancelled = Budget.of(Duration.ofHours(1), () -> true);
    assertThat(
            new AutomatonEngine(MEMORY)
                .start(new Query(program, Model.POWER, Goal.CYCLE))
                .run(cancelled)
                .finding())
        .isEqualTo(
            new Finding.Undecided(
                Limit.CANCELLED,
                "was cancelled after 0 states; at degree 1, 0 cycle profiles were finished"));
    assertThat(
            new AutomatonEngine(MEMORY)
                .start(new Query(program, Model.POWER, Goal.CYCLE))
                .run(Budget.of(Duration.ZERO))
                .finding())
        .isInstanceOfSatisfying(
            Finding.Undecided.class, found -> assertThat(found.limit()).isEqualTo(Limit.TIME));
    assertThat(
            new AutomatonEngine(20_000)
                .start(new Query(program, Model.POWER, Goal.CYCLE))
                .run(Budget.unlimited())
                .finding())
        .isInstanceOfSatisfying(
            Finding.Undecided.class,
            found -> assertThat(found.message()).matches("reached the memory limit after [1-9].*"));
  }

  @ParameterizedTest
  @CsvSource({"MP+syncs,a barrier", "SB+xchgs,an atomic access"})
  void refusesWhatThePaperLeavesOut(String name, String what) throws Exception {
    Program program = classic(name);
    assertThatThrownBy(() -> robust(program, Model.POWER))
        .isInstanceOf(UnsupportedProgramException.class)
        .hasMessageContaining(what)
        .hasMessageContaining("handles no barriers or atomics");
  }

  @Test
  void refusesMixedSizes() throws Exception {
    String text =
        """
        PPC mixed
        { p=x; 0:r2=x; 1:r3=p; }
         P0           | P1           ;
         stw r1,0(r2) | lwz r2,0(r3) ;
                      | lbz r1,0(r2) ;
        exists (1:r1=0)
        """;
    assertThatThrownBy(() -> robust(Programs.parse("mixed", text), Model.POWER))
        .isInstanceOf(UnsupportedProgramException.class)
        .hasMessageContaining("mixed-size");
  }
}
