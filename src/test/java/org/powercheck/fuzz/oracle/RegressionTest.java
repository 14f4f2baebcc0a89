package org.powercheck.fuzz.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.powercheck.fuzz.sketch.Subject;

/** Puts each program on which the fuzzer once found a fault to every oracle that takes it. */
class RegressionTest {
  private static final String FOLDER = "litmus/regressions/";
  private static final Oracles ORACLES = new Oracles();

  @AfterAll
  static void closeSolvers() {
    ORACLES.close();
  }

  @ParameterizedTest
  @CsvFileSource(files = FOLDER + "expected.tsv", delimiter = '\t', numLinesToSkip = 1)
  void allOraclesAgree(String file, String verdict) throws IOException {
    Subject subject = Subject.of(Files.readString(Path.of(FOLDER, file)));
    Comparison comparison = Comparison.of(subject, ORACLES.of(subject.goal()));
    assertThat(comparison.conflict()).isEmpty();
    assertThat(comparison.holds()).contains(verdict.equals("robust"));
  }

  static List<Path> reductions() throws IOException {
    try (Stream<Path> files = Files.list(Path.of(FOLDER, "reductions"))) {
      return files.sorted().toList();
    }
  }

  /**
   * Each of these gets a wrong answer from an engine with one condition of one reduction broken.
   */
  @ParameterizedTest
  @MethodSource("reductions")
  void noReductionHidesAFailureOrAHang(Path file) throws IOException {
    Subject subject = Subject.of(Files.readString(file));
    Comparison comparison = Comparison.of(subject, ORACLES.of(subject.goal()));
    assertThat(comparison.conflict()).isEmpty();
    assertThat(comparison.holds()).contains(false);
  }

  @Test
  void everyFileHasAVerdict() throws IOException {
    String table = Files.readString(Path.of(FOLDER, "expected.tsv"));
    try (Stream<Path> files = Files.list(Path.of(FOLDER))) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .filteredOn(name -> name.endsWith(".litmus"))
          .isNotEmpty()
          .allMatch(name -> table.contains("\n" + name + "\t"));
    }
  }
}
