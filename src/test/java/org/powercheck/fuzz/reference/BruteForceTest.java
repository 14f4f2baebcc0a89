package org.powercheck.fuzz.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.fuzz.oracle.AnswerKind;
import org.powercheck.fuzz.oracle.Oracle;
import org.powercheck.fuzz.sketch.Subject;

class BruteForceTest {
  private static AnswerKind answer(String name, int mostStates) throws IOException {
    Subject subject = Subject.of(Files.readString(Path.of("litmus/classic", name + ".litmus")));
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

  @Test
  void anUnfinishedSearchIsNoProof() throws IOException {
    assertThat(answer("SB+syncs", 10)).isEqualTo(AnswerKind.LIMIT);
  }
}
