package org.powercheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.powercheck.check.Checker;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.io.Terminal;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Interceptor;
import org.powercheck.power.Computation;
import org.powercheck.syntax.SyntaxException;

class CheckTest {
  private static final String GUARDED =
      """
      const LIMIT = 3;
      shared int x;
      thread writer { x = 2; }
      thread reader { assert(x < LIMIT, "x is small"); }
      """;

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Samples.write(folder, name, text);
  }

  @Test
  void textGivesTheVerdictWhatItRestsOnAndTheCycle() throws IOException {
    Path file = write("MP.litmus", Samples.MP);
    Invocation run = Invocation.check(file);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out())
        .startsWith(file + ": not robust (")
        .contains(
            "replayed",
            "not cross-checked",
            "line 5  stw r1,0(r2)",
            "--cf-->",
            "src reads-from (herd's rf)")
        .doesNotContain("Computation");
    assertThat(run.err()).isEmpty();
    assertThat(Invocation.check("-v", file).out())
        .contains("explicit: not robust (", "Computation");
  }

  @Test
  void jsonHasALineForEachProgramAndTheExitCodeIsTheHighest() throws IOException {
    Invocation run =
        Invocation.check(
            "--format=jsonl",
            "--memory=4m",
            write("d.litmus", Samples.ENDLESS),
            write("c.litmus", Samples.MISSPELLED),
            write("b.litmus", Samples.MP),
            write("a.litmus", Samples.FENCED));
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.field("name")).containsExactly("endless", "c", "MP", "MP+syncs");
    assertThat(run.field("verdict")).containsExactly("unknown", "error", "not-robust", "robust");
    assertThat(run.json())
        .map(line -> line.has("message"))
        .containsExactly(true, true, false, false);
    assertThat(run.json())
        .map(line -> line.has("witness"))
        .containsExactly(false, false, true, false);
    assertThat(run.field("message").get(0)).contains("memory");
    assertThat(run.json().get(3).at("/engines/explicit/states").isNumber()).isTrue();
  }

  @Test
  void bothEnginesAreTheDefault() throws IOException {
    Invocation run = Invocation.of("check", "--format=jsonl", write("MP.litmus", Samples.MP));
    JsonNode line = run.json().get(0);
    assertThat(line.get("crossChecked").asBoolean()).isTrue();
    assertThat(line.at("/engines/smt").fieldNames())
        .toIterable()
        .contains("verdict", "millis", "bound", "degree");
  }

  @Test
  void aBoundedSearchIsUndecided() throws IOException {
    Path file = write("spin.litmus", Samples.SPINNING);
    Invocation run = Invocation.of("check", "--engine=smt", "--bound=2", file);
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out()).contains(": unknown (", "no violation up to bound 2");
  }

  @Test
  void encodePrintsTheQuestionForTheBoundGiven() throws IOException {
    Path file = write("spin.litmus", Samples.SPINNING);
    Invocation once = Invocation.of("encode", "--bound=1", file);
    assertThat(once.code()).isZero();
    assertThat(once.out()).contains("(check-sat)");
    assertThat(Invocation.of("encode", "--bound=2", file).out())
        .hasSizeGreaterThan(once.out().length());
    Invocation bad = Invocation.piping(Samples.MISSPELLED, "encode", "-");
    assertThat(bad.code()).isEqualTo(2);
    assertThat(bad.out()).isEmpty();
  }

  @Test
  void badInputIsShownWithACaret() throws IOException {
    Path file = write("bad.litmus", Samples.MISSPELLED.replace("| lwq2", "|\tlwq2"));
    Invocation run = Invocation.check(file);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEqualTo(file + ": error\n");
    List<String> lines = run.err().lines().toList();
    assertThat(lines.get(0)).startsWith(file + ":5:17: ").contains("lwq2");
    assertThat(lines.subList(1, lines.size()))
        .containsExactly(" stw r1,0(r2) | lwq2 r3,0(r4) ;", "                ^");
  }

  @Test
  void aProgramOutsideTheModelIsShownWithACaretToo() throws IOException {
    Invocation run = Invocation.check(write("mixed", Samples.MP.replace("lwz r3", "lbz r3")));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).containsPattern("mixed:5:\\d+: .*mixed-size.*\n stw .*\n +\\^\n$");
  }

  @Test
  void onlyThePartOfALongLineAroundTheCaretIsShown() {
    String line = "a".repeat(5000) + "X" + "b".repeat(5000);
    List<String> excerpt = Failure.of("f", "", new SyntaxException(1, 5001, line, "no")).excerpt();
    assertThat(excerpt.get(0)).hasSizeLessThan(210);
    assertThat(excerpt.get(0).indexOf('X')).isEqualTo(excerpt.get(1).indexOf('^'));
  }

  @Test
  void assertionsHoldOnPowerOrFailInARunThatIsShown() throws IOException {
    Path file = write("guarded.pwr", GUARDED);
    Invocation holds = Invocation.check(file);
    assertThat(holds.code()).isZero();
    assertThat(holds.out()).contains("holds on Power");

    Invocation fails = Invocation.check("-D", "LIMIT=2", file);
    assertThat(fails.code()).isEqualTo(1);
    assertThat(fails.out())
        .contains("robust; an assertion fails", "x is small")
        .containsSubsequence("W x=2", "R x=2", "fails")
        .doesNotContain("holds on Power");
    JsonNode json = Invocation.check("-DLIMIT=2", "--format=jsonl", file).json().get(0);
    assertThat(json.at("/assertions/status").asText()).isEqualTo("fail");
    assertThat(json.at("/assertions/run").findValuesAsText("line")).endsWith("4");

    Path table = write("expected.tsv", "file,verdict,assertions\nguarded.pwr,robust,hold\n");
    assertThat(Invocation.check("--expect", table, file).code()).isZero();
    assertThat(Invocation.check("--expect", table, "-DLIMIT=2", file).code()).isEqualTo(1);
  }

  @Test
  void assertionsThatWereNotSearchedToTheEndAreUndecided() throws IOException {
    String counting =
        """
        shared int x;
        thread counter { while (true) { x = x + 1; assert(x != -5); } }
        """;
    Invocation run = Invocation.check("--memory=2m", write("count.pwr", counting));
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out()).contains("assertions are undecided").doesNotContain("holds on Power");
  }

  private Invocation checkWith(Interceptor fault) throws IOException {
    return Invocation.with(
        () -> new Checker(fault),
        Terminal.Abilities.NONE,
        "",
        "check",
        "--witness-dir",
        folder.resolve("out"),
        "--expect",
        write("expected.tsv", "file\tverdict\nMP.litmus\tnot-robust\n"),
        write("MP.litmus", Samples.MP));
  }

  private static Interceptor answering(String wrong, Finding finding) {
    return (engine, result) ->
        engine.equals(wrong) ? new EngineResult(finding, result.figures()) : result;
  }

  @Test
  void aWrongEngineGivesExitCodeFourBothAnswersAndAReproducer() throws IOException {
    Invocation run = checkWith(answering("explicit", new Finding.Proof()));
    assertThat(run.code()).isEqualTo(4);
    assertThat(run.out()).contains(": disagreement (", "explicit: robust", "smt: not robust");
    Path program = folder.resolve("out/MP.program");
    assertThat(run.err()).contains("DISAGREEMENT", "explicit: robust", "smt: not", "" + program);
    assertThat(program).hasContent(Samples.MP);
    assertThat(Invocation.of("replay", program, folder.resolve("out/MP.result")).code()).isZero();
  }

  @Test
  void anEnginesWitnessThatFailsReplayGivesExitCodeFour() throws IOException {
    Finding empty = new Finding.Violation(new Computation(List.of(List.of())));
    Invocation run = checkWith(answering("smt", empty));
    assertThat(run.code()).isEqualTo(4);
    assertThat(run.err()).contains("HB-CYCLE");
  }
}
