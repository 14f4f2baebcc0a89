package org.powercheck.fuzz.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.fuzz.generate.BorderWalk;
import org.powercheck.fuzz.generate.Dice;
import org.powercheck.fuzz.oracle.AnswerKind;
import org.powercheck.fuzz.oracle.Conflict;
import org.powercheck.fuzz.oracle.Oracle;
import org.powercheck.fuzz.oracle.Oracles;
import org.powercheck.fuzz.sketch.LitmusText;
import org.powercheck.fuzz.sketch.Sketch;

class InvariantTest {
  private static final Oracle ENGINE = Oracles.guide();

  private static final List<Sketch> PROGRAMS =
      IntStream.range(0, 50)
          .mapToObj(walk -> BorderWalk.walk(new Dice(11, walk), Goal.CYCLE, ENGINE))
          .flatMap(List::stream)
          .toList();

  @ParameterizedTest
  @EnumSource
  void holdsForTheExplicitEngine(Invariant invariant) {
    Dice dice = new Dice(12, 0);
    List<Boolean> verdicts = new ArrayList<>();
    for (Sketch sketch : PROGRAMS) {
      boolean robust = AnswerKind.of(ENGINE.ask(sketch)) == AnswerKind.HOLDS;
      Optional<Invariant.Variant> variant = invariant.vary(sketch, robust, dice);
      AnswerKind answer =
          variant.map(v -> AnswerKind.of(ENGINE.ask(v.sketch()))).orElse(AnswerKind.LIMIT);
      if (answer != AnswerKind.LIMIT) {
        assertThat(answer)
            .as(new LitmusText(variant.get().sketch()).text("variant"))
            .isEqualTo(variant.get().robust() ? AnswerKind.HOLDS : AnswerKind.VIOLATED);
        verdicts.add(variant.get().robust());
      }
    }
    assertThat(verdicts).hasSizeGreaterThan(30).contains(true);
    assertThat(verdicts.contains(false)).isEqualTo(invariant != Invariant.FENCE);
  }

  @Test
  void aLoneEngineThatCallsEverythingRobustBreaksOne() {
    EngineResult robust = new EngineResult(new Finding.Proof(), Map.of());
    Oracle naive = new Oracle("naive", 100, (subject, known) -> Optional.of(robust));
    List<Conflict> found =
        IntStream.range(0, PROGRAMS.size())
            .mapToObj(seed -> Trial.of(PROGRAMS.get(seed), List.of(naive), seed))
            .flatMap(trial -> trial.conflict().stream())
            .toList();
    assertThat(found)
        .isNotEmpty()
        .allSatisfy(
            conflict -> {
              assertThat(conflict.explanation()).startsWith(Invariant.PLANTED_CYCLE.statement());
              assertThat(ENGINE.ask(conflict.variant().orElseThrow()).evidence()).isPresent();
            });
  }
}
