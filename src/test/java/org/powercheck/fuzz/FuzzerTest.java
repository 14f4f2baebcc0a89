package org.powercheck.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.powercheck.check.Property;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.fuzz.oracle.AnswerKind;
import org.powercheck.fuzz.oracle.Oracle;
import org.powercheck.fuzz.oracle.Oracles;
import org.powercheck.fuzz.sketch.Subject;

class FuzzerTest {
  private static final Set<Property> ALL = Set.of(Property.values());

  private static List<String> programs(long seed, long first, int count) {
    List<String> texts = new ArrayList<>();
    new Fuzzer(seed, first, count, Set.of(Property.ROBUSTNESS)).generate(texts::add);
    return texts;
  }

  private static List<Reproducer> reproducers(Fuzzer fuzzer) {
    List<Reproducer> found = new ArrayList<>();
    Summary summary = fuzzer.run(2, reproducer -> reproducer.ifPresent(found::add));
    assertThat(summary.disagreements())
        .isEqualTo(found.stream().filter(Reproducer::disagreement).count());
    return found;
  }

  private static AnswerKind answer(Oracle oracle, String text) {
    return AnswerKind.of(oracle.ask(Subject.of(text), Optional.empty()).orElseThrow());
  }

  @Test
  void aSliceLeavesNoDisagreement() {
    assertThat(reproducers(new Fuzzer(2014, 0, 150, ALL))).isEmpty();
  }

  @Test
  void theMixLiesOnBothSidesOfTheBorder() {
    List<String> texts = programs(3, 0, 300);
    assertThat(texts).filteredOn(text -> Subject.of(text).loops()).hasSizeGreaterThan(60);
    assertThat(texts).filteredOn(text -> Subject.of(text).hasAtomics()).hasSizeGreaterThan(120);
    assertThat(texts)
        .filteredOn(text -> answer(Oracles.guide(), text) == AnswerKind.HOLDS)
        .hasSizeBetween(100, 200);
  }

  @Test
  void claimsLieOnBothSidesOfTheBorder() {
    Set<Property> claims = Set.of(Property.ASSERTIONS, Property.LIVENESS);
    List<String> summary =
        new Fuzzer(3, 0, 240, claims, only(Oracles.EXPLICIT, Oracles.SMT, Oracles.SC))
            .run(2, unused -> {})
            .lines();
    assertThat(summary)
        .filteredOn(line -> line.startsWith("| goes wrong") || line.startsWith("| proved"))
        .hasSize(6)
        .noneMatch(line -> line.contains("| 0 |"));
  }

  private static UnaryOperator<List<Oracle>> only(String... names) {
    return all -> all.stream().filter(oracle -> List.of(names).contains(oracle.name())).toList();
  }

  /** The faulty engine takes every round for idle: it proves whatever needs a second one. */
  @ParameterizedTest
  @EnumSource(names = {"ASSERTIONS", "LIVENESS"})
  void aProofThatLeavesOutEveryRoundIsCaught(Property property) {
    Oracle sound = Oracles.guide();
    Oracle faulty =
        new Oracle(
            "faulty",
            100,
            (subject, known) ->
                sound
                    .ask(subject, known)
                    .map(
                        answer ->
                            answer.evidence().filter(it -> it.trace().rounds() > 1).isPresent()
                                ? new EngineResult(new Finding.Proof(), Map.of())
                                : answer.result()));
    Fuzzer fuzzer =
        new Fuzzer(
            1,
            0,
            240,
            Set.of(property),
            all -> List.of(sound, faulty, only(Oracles.SC).apply(all).get(0)));
    assertThat(reproducers(fuzzer))
        .isNotEmpty()
        .allSatisfy(
            found -> {
              assertThat(found.explanation()).startsWith("faulty: holds");
              assertThat(found.text()).contains("--property " + property.label());
              assertThat(answer(sound, found.text())).isEqualTo(AnswerKind.VIOLATED);
            });
  }

  @Test
  void aProgramDependsOnlyOnItsSeedAndNumber() {
    List<String> all = programs(5, 0, 12);
    assertThat(all).hasSize(12).doesNotHaveDuplicates();
    assertThat(programs(5, 7, 1)).containsExactly(all.get(7));
    assertThat(programs(5, 3, 6)).isEqualTo(all.subList(3, 9));
    assertThat(programs(6, 7, 1).get(0).replace("fuzz-6", "fuzz-5")).isNotEqualTo(all.get(7));
  }

  @Test
  void theSummaryDoesNotDependOnTheJobs() {
    Fuzzer fuzzer = new Fuzzer(8, 1, 20, ALL);
    assertThat(fuzzer.run(3, unused -> {}).lines())
        .isEqualTo(fuzzer.run(1, unused -> {}).lines())
        .contains("| generated | 20 |", "    bin/powercheck fuzz --seed 8 --first 1 --count 20");
  }

  @ParameterizedTest
  @CsvSource({"LWSYNC_AS_SYNC,40", "EIEIO_AS_LWSYNC,100", "ISYNC_AS_LWSYNC,100"})
  void aWrongRobustIsCaughtAndShrunk(PlantedFault fault, int count) {
    List<Reproducer> found = reproducers(fault.fuzzer(1, count));
    found.removeIf(reproducer -> reproducer.variant().isPresent());
    assertThat(found).isNotEmpty();
    for (Reproducer reproducer : found) {
      assertThat(reproducer.explanation()).isEqualTo("faulty: holds; explicit: violated");
      assertThat(answer(fault.engine(), reproducer.text())).isEqualTo(AnswerKind.HOLDS);
      assertThat(answer(Oracles.guide(), reproducer.text())).isEqualTo(AnswerKind.VIOLATED);
    }
    assertThat(found).anyMatch(reproducer -> Subject.of(reproducer.text()).size() <= 7);
  }
}
