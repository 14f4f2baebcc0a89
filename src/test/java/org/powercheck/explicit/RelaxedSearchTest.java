package org.powercheck.explicit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.explicit.relax.Guessable;
import org.powercheck.explicit.relax.WriteBacks;
import org.powercheck.power.Model;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

/** Proofs for programs whose stale reads are harmless, and no proof where they are not. */
class RelaxedSearchTest {
  private static Finding check(Program program, Reduction... without) {
    Set<Reduction> reductions = Reduction.all();
    reductions.removeAll(List.of(without));
    return new ExplicitEngine(reductions, 1 << 26)
        .start(new Query(program, Model.POWER, Goal.FAILURE))
        .run(Budget.unlimited())
        .finding();
  }

  private static void assertOpen(Finding finding) {
    assertThat(finding)
        .isInstanceOfSatisfying(
            Finding.Undecided.class, open -> assertThat(open.limit()).isEqualTo(Limit.METHOD));
  }

  /** Each side announces itself, and then peeks at the other with no barrier in between. */
  private static Program peeking(String claim) throws SyntaxException {
    return Programs.parse(
        "peek",
        """
        shared bool here[2], alone[2];
        shared int[0..2] count;
        thread t(me in 0..1) {
          here[me] = true;
          if (!here[1 - me]) alone[me] = true;
          if (fetch_add(count, 1, acq_rel) == 1) assert(CLAIM);
        }
        """
            .replace("CLAIM", claim));
  }

  @Test
  void aStaleValueThatMayComeAtAnyTimeIsGuessed() throws SyntaxException {
    Program harmless = peeking("here[0] && here[1]");
    assertThat(check(harmless)).isEqualTo(new Finding.Proof());
    assertOpen(check(harmless, Reduction.STALE_READS));
  }

  @Test
  void aStaleValueThatBreaksAnAssertionIsNotGuessedAway() throws SyntaxException {
    assertOpen(check(peeking("!(alone[0] && alone[1])")));
  }

  @Test
  void aGuessNeverStandsForALoadThatNothingWaitsFor() throws SyntaxException {
    assertOpen(
        check(
            Programs.parse(
                "lb",
                """
        PPC lb
        { 0:r2=x; 0:r3=y; 0:r4=1; 1:r2=y; 1:r3=x; 1:r4=1; }
         P0           | P1           ;
         lwz r5,0(r2) | lwz r5,0(r2) ;
         stw r4,0(r3) | stw r4,0(r3) ;
        exists (0:r5=1 /\\ 1:r5=1)
        """)));
  }

  /** As in a futex, a thread reads a counter, and may later wait for it to change. */
  private static Program sleeping(String between) throws SyntaxException {
    return Programs.parse(
        "futex",
        """
        shared bool signal, busy = true, other;
        thread waker { busy = false; lwsync; signal = true; }
        thread sleeper {
          bool seen = signal;
          BETWEEN
          if (busy) { while (signal == seen) {} }
        }
        """
            .replace("BETWEEN", between));
  }

  @ParameterizedTest
  @CsvSource({"'', true", "other = true;, false", "isync;, false", "assert(!seen);, false"})
  void aValueThatIsTestedLaterIsGuessedUnlessSomethingComesFirst(String between, boolean guessed)
      throws SyntaxException {
    Program program = sleeping(between);
    List<Instruction> code = program.threads().get(1).instructions();
    int load = 0;
    while (!(code.get(load).command() instanceof Command.Load)) {
      load++;
    }
    assertThat(Guessable.test(program, 1, List.of(load))).isEqualTo(guessed);
  }

  @ParameterizedTest
  @CsvSource({
    "'stwcx. r5,r0,r2', nop, true",
    "'stwcx. r4,r0,r2', nop, false",
    "'stwcx. r5,r0,r2', 'bne end', false"
  })
  void onlyAnUncheckedWriteBackIsDropped(String store, String then, boolean dropped)
      throws SyntaxException {
    Program program =
        Programs.parse(
            "cas",
            """
        PPC cas
        { 0:r2=x; 0:r4=1; }
         P0             ;
         lwarx r5,r0,r2 ;
         STORE          ;
         THEN           ;
         sync           ;
         end:           ;
        """
                .replace("STORE", store)
                .replace("THEN", then));
    assertThat(
            WriteBacks.dropped(program).threads().get(0).instructions().stream()
                .noneMatch(next -> next.command() instanceof Command.Write))
        .isEqualTo(dropped);
  }
}
