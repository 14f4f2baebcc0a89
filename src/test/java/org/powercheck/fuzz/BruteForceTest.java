package org.powercheck.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BruteForceTest {
  private static Answer.Kind answer(String name, int mostStates) throws IOException {
    Subject subject = Subject.of(Files.readString(Path.of("litmus/classic", name + ".litmus")));
    Oracle oracle =
        new Oracle("brute force", 100, (s, known) -> Optional.of(BruteForce.check(s, mostStates)));
    return Answer.ask(oracle, subject, Optional.empty()).orElseThrow().kind();
  }

  @ParameterizedTest
  @CsvSource({
    "MP+lwsync+ctrl,NOT_ROBUST",
    "MP+lwsync+ctrlisync,ROBUST",
    "MP+eieio+addr,ROBUST",
    "SB+lwsyncs,NOT_ROBUST",
    "SB+syncs,ROBUST",
    "2+2W+lwsync+po,NOT_ROBUST",
    "2+2W+lwsyncs,ROBUST",
    "R+lwsync+sync,NOT_ROBUST",
    "LB,NOT_ROBUST",
    "LB+datas,ROBUST",
    "CoRR,ROBUST",
    "WRC+addrs,NOT_ROBUST",
    "WRC+lwsync+addr,ROBUST"
  })
  void decidesTheClassicTests(String name, Answer.Kind expected) throws IOException {
    assertThat(answer(name, 100_000)).isEqualTo(expected);
  }

  @Test
  void anUnfinishedSearchIsNoProof() throws IOException {
    assertThat(answer("SB+syncs", 10)).isEqualTo(Answer.Kind.LIMIT);
  }
}
