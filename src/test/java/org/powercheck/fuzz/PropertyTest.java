package org.powercheck.fuzz;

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

class PropertyTest {
  private static final Oracle ENGINE = Panel.guide();

  private static final List<Sketch> PROGRAMS =
      IntStream.range(0, 50)
          .mapToObj(walk -> BorderWalk.walk(new Dice(11, walk), ENGINE::ask))
          .flatMap(List::stream)
          .toList();

  @ParameterizedTest
  @EnumSource
  void holdsForTheExplicitEngine(Property property) {
    Dice dice = new Dice(12, 0);
    List<Boolean> verdicts = new ArrayList<>();
    for (Sketch sketch : PROGRAMS) {
      boolean robust = ENGINE.ask(sketch).kind() == Answer.Kind.ROBUST;
      Optional<Property.Variant> variant = property.vary(sketch, robust, dice);
      Answer.Kind answer =
          variant.map(v -> ENGINE.ask(v.sketch()).kind()).orElse(Answer.Kind.LIMIT);
      if (answer != Answer.Kind.LIMIT) {
        assertThat(answer)
            .as(new Litmus(variant.get().sketch()).text("variant"))
            .isEqualTo(variant.get().robust() ? Answer.Kind.ROBUST : Answer.Kind.NOT_ROBUST);
        verdicts.add(variant.get().robust());
      }
    }
    assertThat(verdicts).hasSizeGreaterThan(30).contains(true);
    assertThat(verdicts.contains(false)).isEqualTo(property != Property.FENCE);
  }

  @Test
  void aLoneEngineThatCallsEverythingRobustBreaksOne() {
    EngineResult robust = new EngineResult(new Finding.Proof(), Map.of());
    Oracle naive = new Oracle("naive", 100, (subject, known) -> Optional.of(robust));
    List<Reproducer> found = new ArrayList<>();
    new Fuzzer(1, 0, 100, oracles -> List.of(naive)).run(1, r -> r.ifPresent(found::add));
    assertThat(found)
        .isNotEmpty()
        .allSatisfy(
            reproducer -> {
              assertThat(reproducer.explanation()).startsWith(Property.PLANTED_CYCLE.statement);
              Subject variant = Subject.of(reproducer.variant().orElseThrow());
              assertThat(Comparison.of(variant, List.of(ENGINE)).robust()).contains(false);
            });
  }
}
