package org.powercheck.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClassicSuiteTest {
  @Test
  void everyTestHasTheVerdictInTheTable() throws IOException, SyntaxException {
    List<String> rows = new ArrayList<>(List.of("file\tverdict"));
    for (Path file : Runs.files("classic")) {
      boolean robust = Runs.isRobust(Programs.read(file));
      rows.add(file.getFileName() + "\t" + (robust ? "robust" : "not-robust"));
    }
    assertThat(Files.readAllLines(Path.of("litmus", "classic", "expected.tsv")))
        .containsExactlyInAnyOrderElementsOf(rows);
  }
}
