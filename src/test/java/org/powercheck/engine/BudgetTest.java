package org.powercheck.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class BudgetTest {
  private final AtomicLong now = new AtomicLong(Long.MAX_VALUE - 3);

  @Test
  void aPartEndsWithTheWholeAtTheLatest() {
    Budget whole = Budget.of(Duration.ofNanos(10), () -> false, now::get);
    Budget part = whole.atMost(Duration.ofNanos(4));
    now.addAndGet(4);
    assertThat(part.isSpent()).isTrue();
    assertThat(whole.isSpent()).isFalse();
    assertThat(whole.atMost(Duration.ofDays(1)).remaining()).isEqualTo(Duration.ofNanos(6));
  }

  @Test
  void aCancellationThatIsSeenOnceLastsAndReachesEveryPart() {
    AtomicLong polls = new AtomicLong();
    Budget whole = Budget.of(Duration.ofDays(1), () -> polls.incrementAndGet() == 2, now::get);
    Budget part = whole.atMost(Duration.ofHours(1));
    assertThat(List.of(part.isSpent(), part.isSpent(), part.isSpent(), whole.isSpent()))
        .containsExactly(false, true, true, true);
    assertThat(whole.reason()).isEqualTo(Limit.CANCELLED);
  }

  @Test
  void aPauseEndsTheTurnButNotTheWhole() {
    Budget whole = Budget.of(Duration.ofDays(1), () -> false, now::get);
    Budget turn = whole.until(() -> true).atMost(Duration.ofHours(1));
    assertThat(turn.isSpent()).isTrue();
    assertThat(turn.reason()).isEqualTo(Limit.TIME);
    assertThat(whole.isSpent()).isFalse();
  }

  @Test
  void aBoundedFindingMustGiveItsBound() {
    assertThatThrownBy(() -> new Finding.Undecided(Limit.BOUND, "some bound"))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
