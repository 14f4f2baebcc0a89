package org.powercheck.syntax.pwr;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.check.CheckOptions;
import org.powercheck.outcomes.Coverage;
import org.powercheck.outcomes.OutcomeResult;
import org.powercheck.outcomes.Outcomes;

/**
 * "Not robust" does not tell a broken lock from one that tolerates old values. The outcomes of a
 * few rounds on Power do, once a failing assertion leaves a mark in memory.
 */
class LocksOnPowerTest {
  private static final Outcomes OUTCOMES = new Outcomes();

  @AfterAll
  static void close() {
    OUTCOMES.close();
  }

  private static String lock(String name) {
    return Samples.text(Samples.LIBRARY.resolve(name + ".pwr"));
  }

  private static boolean letsTwoIn(String lock, int rounds) {
    int thread = lock.indexOf("\nthread ");
    String text =
        "shared bool alarm;" // first by name, so first in a state
            + lock.substring(0, thread)
                .replace("assert(!busy, \"mutual exclusion\");", "if (busy) alarm = true;")
            + lock.substring(thread).replace("while (true)", "for (round in 1.." + rounds + ")");
    OutcomeResult result =
        OUTCOMES.find(
            Samples.parse(text, lock.contains("const N =") ? Map.of("N", 2L) : Map.of()),
            CheckOptions.defaults().withBound(1).withTimeout(Duration.ofHours(1)));
    assertThat(result.coverage()).isNotEqualTo(Coverage.PARTIAL);
    assertThat(result.states()).isNotEmpty();
    return result.states().stream().anyMatch(state -> state.values().get(0) != 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "peterson",
        "filter",
        "dekker",
        "bakery",
        "lamport-fast",
        "tas",
        "ticket",
        "mcs",
        "clh"
      })
  void aBrokenLockLetsTwoThreadsIn(String name) {
    assertThat(letsTwoIn(lock(name + "-broken"), 1)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ticket", "clh"})
  void aLockThatIsNotRobustByDesignDoesNot(String name) {
    assertThat(letsTwoIn(lock(name), 2)).isFalse();
  }

  @Test
  void ticketsThatWrapMustBeDrawnInOrder() {
    assertThat(letsTwoIn(lock("ticket").replace("acq_rel", "relaxed"), 2)).isTrue();
  }
}
