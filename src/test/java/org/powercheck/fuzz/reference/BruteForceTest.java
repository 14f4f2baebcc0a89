package org.powercheck.fuzz.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.engine.Goal;
import org.powercheck.fuzz.oracle.AnswerKind;
import org.powercheck.fuzz.oracle.Oracle;
import org.powercheck.fuzz.sketch.Subject;
import org.powercheck.power.Model;

class BruteForceTest {
  private static AnswerKind answer(String name, int mostStates) throws IOException {
    return answer(classic(name), mostStates);
  }

  private static Subject classic(String name) throws IOException {
    return Subject.of(Files.readString(Path.of("litmus/classic", name + ".litmus")));
  }

  private static AnswerKind answer(Subject subject, int mostStates) {
    Oracle oracle =
        new Oracle("brute force", 100, (s, known) -> Optional.of(BruteForce.check(s, mostStates)));
    return AnswerKind.of(oracle.ask(subject, Optional.empty()).orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({
    "MP+lwsync+ctrl,VIOLATED",
    "MP+lwsync+ctrlisync,HOLDS",
    "MP+eieio+addr,HOLDS",
    "SB+lwsyncs,VIOLATED",
    "SB+syncs,HOLDS",
    "2+2W+lwsync+po,VIOLATED",
    "2+2W+lwsyncs,HOLDS",
    "R+lwsync+sync,VIOLATED",
    "LB,VIOLATED",
    "LB+datas,HOLDS",
    "CoRR,HOLDS",
    "WRC+addrs,VIOLATED",
    "WRC+lwsync+addr,HOLDS"
  })
  void decidesTheClassicTests(String name, AnswerKind expected) throws IOException {
    assertThat(answer(name, 100_000)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "MP+lwsync+ctrl,VIOLATED",
    "MP+lwsync+ctrlisync,HOLDS",
    "2+2W+lwsync+po,VIOLATED",
    "2+2W+lwsyncs,HOLDS",
    "MP+lwsync+spin,VIOLATED"
  })
  void decidesTheirConditions(String name, AnswerKind expected) throws IOException {
    Subject subject = new Subject(classic(name).program(), Model.POWER, Goal.FAILURE);
    assertThat(answer(subject, 100_000)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"lwsync,VIOLATED", "sync,BOUNDED"})
  void findsAHangThatOnlyPowerHas(String barrier, AnswerKind expected) {
    Subject subject =
        Subject.of(
            """
            PPC lost-wake-up
            "Check with --property liveness"
            {0:r1=1; 0:r2=x; 0:r3=y; 0:r4=u; 1:r1=1; 1:r2=y; 1:r3=x; 1:r4=u}
            P0           | P1           ;
            stw r1,0(r2) | stw r1,0(r2) ;
            sync         | %s           ;
            lwz r5,0(r3) | lwz r5,0(r3) ;
            cmpwi r5,0   | stw r5,0(r4) ;
            bne out      |              ;
            wait:        |              ;
            lwz r5,0(r4) |              ;
            cmpwi r5,0   |              ;
            beq wait     |              ;
            out:         |              ;
            """
                .formatted(barrier));
    assertThat(answer(subject, 100_000)).isEqualTo(expected);
    assertThat(new ScRuns(subject.program(), 1000).hang()).isEmpty();
  }

  @Test
  void twoReservedLoadsMayBeSatisfiedOutOfOrder() {
    Subject subject =
        Subject.of(
            """
            PPC MP+lwsync+lwarxs {0:r1=1; 0:r2=x; 0:r3=y; 1:r2=x; 1:r3=y}
            P0           | P1             ;
            stw r1,0(r2) | lwarx r4,r0,r3 ;
            lwsync       | lwarx r5,r0,r2 ;
            stw r1,0(r3) |                ;
            """);
    assertThat(answer(subject, 100_000)).isEqualTo(AnswerKind.VIOLATED);
  }

  @Test
  void anUnfinishedSearchIsNoProof() throws IOException {
    assertThat(answer("SB+syncs", 10)).isEqualTo(AnswerKind.LIMIT);
  }
}
