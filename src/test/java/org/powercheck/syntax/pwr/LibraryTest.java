package org.powercheck.syntax.pwr;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.check.Assertions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.Verdict;
import org.powercheck.program.Barrier;
import org.powercheck.program.Program;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.FencePlace;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

/** The library, with N at 2 to be quick. The full sizes are for {@code check --expect}. */
class LibraryTest {
  private static Program small(String text) {
    return Samples.parse(text, text.contains("const N =") ? Map.of("N", 2L) : Map.of());
  }

  static Stream<Arguments> rows() {
    return Stream.of(Samples.LIBRARY, Samples.SCALING)
        .flatMap(
            folder ->
                Samples.text(folder.resolve("expected.tsv"))
                    .lines()
                    .skip(1)
                    .map(row -> row.split("\t"))
                    .map(row -> Arguments.of(folder.resolve(row[0]), row[1])));
  }

  @ParameterizedTest
  @MethodSource("rows")
  void hasItsVerdictAndIsRightUnderSc(Path file, String verdict) {
    CheckResult result = Samples.check(small(Samples.text(file)));
    assertThat(result.verdict().label()).isEqualTo(verdict);
    assertThat(result.assertions()).isInstanceOf(Assertions.Hold.class);
  }

  @Test
  void everyProgramHasARow() {
    assertThat(rows().map(row -> row.get()[0]))
        .containsExactlyElementsOf(
            Stream.of(Samples.LIBRARY, Samples.SCALING)
                .flatMap(folder -> Samples.files(folder).stream())
                .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          peterson       @ == other)             @ == me)
          filter         @ >= stage              @ > stage
          dekker         @ while (wants[other])  @ if (wants[other])
          bakery         @ while (choosing[k]) {} @ ;
          lamport-fast   @ if (y == me) break;   @ break;
          tas            @ while (xchg           @ if (xchg
          ticket         @ fetch_add(next, 1, acq_rel) @ next; next = mine + 1
          mcs            @ waiting[me] = true;   @ ;
          clh            @ locked[mine] = true;  @ ;
          seqlock        @ if (before % 2 == 1) continue; @ ;
          spsc-ring      @ == after) {}          @ == -1) {}
          treiber        @ next[node] = old;     @ ;
          ms-queue       @ cas(head, first, after, release) @ true
          chase-lev      @ if (t < b)            @ if (t <= b)
          rcu            @ flip in 1..2          @ flip in 1..1
          hazard         @ != node)              @ == NONE)
          double-checked @ if (!ready)           @ if (true)
          """)
  void assertionsCatchAFaultInTheLogic(String name, String right, String wrong) {
    String text = Samples.text(Samples.LIBRARY.resolve(name + ".pwr"));
    assertThat(text).contains(right);
    assertThat(Samples.check(small(text.replace(right, wrong))).assertions())
        .isInstanceOf(Assertions.Fail.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"token-ring", "ticket", "seqlock"})
  void noFenceOfAScalingProgramCanBeWeaker(String name) throws SyntaxException {
    FenceEditor editor =
        Programs.fenceEditor(Samples.text(Samples.SCALING.resolve(name + ".pwr")), Map.of());
    List<FencePlace> written =
        editor.places().stream().filter(place -> place.existing().isPresent()).toList();
    assertThat(written).isNotEmpty();
    for (FencePlace place : written) {
      Optional<Barrier> weaker =
          switch (place.existing().orElseThrow()) {
            case SYNC -> Optional.of(Barrier.LWSYNC);
            case LWSYNC -> Optional.of(Barrier.ISYNC);
            case ISYNC, EIEIO -> Optional.empty();
          };
      assertThat(Samples.check(small(editor.write(Map.of(place, weaker)).text())).verdict())
          .as("%s", place)
          .isEqualTo(Verdict.NOT_ROBUST);
    }
  }
}
