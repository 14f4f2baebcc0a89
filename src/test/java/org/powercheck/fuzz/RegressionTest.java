package org.powercheck.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Puts each program on which the fuzzer once found a fault to every oracle that takes it. */
class RegressionTest {
  private static final String FOLDER = "litmus/regressions/";
  private static final Panel PANEL = new Panel();

  @AfterAll
  static void closeSolvers() {
    PANEL.close();
  }

  @ParameterizedTest
  @CsvFileSource(files = FOLDER + "expected.tsv", delimiter = '\t', numLinesToSkip = 1)
  void allOraclesAgree(String file, String verdict) throws IOException {
    Subject subject = Subject.of(Files.readString(Path.of(FOLDER, file)));
    Comparison comparison = Comparison.of(subject, PANEL.oracles());
    assertThat(comparison.conflict()).isEmpty();
    assertThat(comparison.robust()).contains(verdict.equals("robust"));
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
