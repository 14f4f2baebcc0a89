package org.powercheck.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpectTest {
  private static final String TABLE = "file\tverdict\na.litmus\tnot-robust\nsub/a.litmus\trobust\n";

  @TempDir Path folder;
  private Path suite;

  @BeforeEach
  void writeSuite() throws IOException {
    suite = folder.resolve("suite");
    Samples.write(suite, "a.litmus", Samples.MP);
    Samples.write(suite, "sub/a.litmus", Samples.FENCED);
  }

  private Invocation expect(String table) throws IOException {
    return Invocation.check("--expect", Samples.write(suite, "expected.tsv", table), suite);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        TABLE,
        "\ufeffFile\tVerdict\r\n\r\na.litmus \tNot robust\r\n\t\r\nsub\\a.litmus\tROBUST",
        "Results of \"May\nsep=;\nnote;verdict;file\n\"a;\nb\";not_robust;a.litmus\n;robust;sub/a.litmus",
        "\"file\",\"verdict\"\r\"./a.litmus\", \"not-robust\"\r# a \"comment\rsub/a.litmus,robust\r",
        "file           verdict\na.litmus       not-robust\nsub/a.litmus   robust\n",
        "# name, file, verdict\nEach file and its verdict\n" + TABLE,
        TABLE + TABLE
      })
  void tablesAreReadAsPeopleSaveThem(String table) throws IOException {
    Invocation run = expect(table);
    assertThat(run.err()).contains("2 of 2 as expected.").doesNotContain("Not among");
    assertThat(run.code()).isZero();
  }

  @Test
  void aTableInUtf16AndOurOwnCsvAreRead() throws IOException {
    Path wide = Files.write(suite.resolve("wide.tsv"), TABLE.getBytes(UTF_16));
    assertThat(Invocation.check("--expect", wide, suite).code()).isZero();
    assertThat(expect(Invocation.check("--format=csv", suite).out()).code()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          name,verdict~a.litmus,robust               | :1:1: no line names the columns
          file,verdict~                              | :1:1: the table has no rows
          file,verdict~~a.litmus,robsut              | :3:10: the column 'verdict' holds 'robsut'
          file,verdict~a.litmus                      | :2:1: the column 'verdict' is empty
          file,verdict~,robust                       | :2:1: this row names no file
          file,verdict~a.litmus,disagreement         | :2:10: the column 'verdict' holds
          file,verdict~a.litmus,robust~"b,robust     | :3:1: this quotation mark is never closed
          file,verdict,verdict~a.litmus,robust,error | :1:14: two columns are named 'verdict'
          file,verdict~b,robust~./b,error            | :3:1: this row contradicts the one on line 2
          """)
  void aMalformedTableStopsTheRun(String table, String message) throws IOException {
    Invocation run = expect(table.replace('~', '\n'));
    assertThat(run.err()).contains("expected.tsv" + message);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aWrongVerdictAndAMissingRowBothFail() throws IOException {
    Invocation wrong = expect(TABLE.replace("\trobust", "\tnot-robust"));
    assertThat(wrong.code()).isEqualTo(1);
    assertThat(wrong.err()).contains("sub/a.litmus: MISMATCH: expected not-robust", "1 of 2");
    Invocation missing = expect("file\tverdict\na.litmus\tnot-robust\n");
    assertThat(missing.code()).isEqualTo(1);
    assertThat(missing.err()).contains("sub/a.litmus: MISMATCH: the table has no row");
  }

  @ParameterizedTest
  @CsvSource({"error, unknown, 0", "robust, unknown, 2", "error, robust, 3", "robust, robust, 3"})
  void aFileWithoutVerdictMatchesOrKeepsItsHigherCode(String bad, String endless, int code)
      throws IOException {
    Samples.write(suite, "bad.litmus", Samples.MISSPELLED);
    Samples.write(suite, "endless.litmus", Samples.ENDLESS);
    String rows = TABLE + "bad.litmus\t" + bad + "\nendless.litmus\t" + endless;
    Path table = Samples.write(suite, "expected.tsv", rows);
    assertThat(Invocation.check("--memory=4m", "--expect", table, suite).code()).isEqualTo(code);
  }

  @Test
  void shardsSubsetsAndCopiesFindTheirRows() throws IOException {
    Path table = Samples.write(suite, "expected.tsv", TABLE);
    Invocation shard = Invocation.check("--expect", table, "--shard=2/2", "--format=jsonl", suite);
    assertThat(shard.field("expected")).containsExactly("robust");
    assertThat(shard.field("matches")).containsExactly("true");
    assertThat(shard.err()).doesNotContain("Not among");

    Invocation subset = Invocation.check("--expect", table, suite.resolve("sub"));
    assertThat(subset.code()).isZero();
    assertThat(subset.err()).contains("1 row of the table, first a.litmus on line 2");

    Path elsewhere = Samples.write(folder, "tables/expected.tsv", TABLE);
    assertThat(Invocation.check("--expect", elsewhere, suite).code()).isZero();
  }
}
