package org.powercheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Assertions and liveness on Power, in every output of {@code check} and {@code fence}. */
class PropertyTest {
  private static final String FAILS =
"""
shared int data;
shared bool ready;
thread writer { data = 1; ready = true; }
thread reader {
  while (!ready) {}
  assert(data == 1, "the data has come");
}
""";

  /** Store buffering that does no harm. */
  private static final String CORRECT =
"""
shared int x;
shared int y;
thread left { x = 1; assert(y <= 1); }
thread right { y = 1; assert(x <= 1); }
""";

  /** A lost wake-up: each thread can miss the other's store. */
  private static final String HANGS =
"""
shared bool sleeping;
shared bool work;
shared bool woken;
thread sleeper {
  sleeping = true;
  if (!work) {
    while (!woken) {}
  }
}
thread waker { work = true; if (sleeping) { woken = true; } }
""";

  private static final String BROKEN_EVERYWHERE =
      "shared int x; thread t { x = 1; assert(x == 0); }";

  @TempDir Path folder;

  private static Invocation check(String program, Object... options) {
    return Invocation.piping(
        program,
        Stream.concat(Stream.of("check", "--timeout=3600", "-"), Stream.of(options)).toArray());
  }

  private static JsonNode json(String program, String properties) {
    return check(program, "--format=jsonl", "--property", properties).json().get(0);
  }

  private Invocation replay(String program, Object witness) throws IOException {
    return Invocation.piping(
        witness.toString(), "replay", Samples.write(folder, "program", program), "-");
  }

  @Test
  void theFirstLineTellsCorrectFromFailingAndOnlyWhatIsAskedSetsTheExitCode() {
    assertThat(check(CORRECT).out()).startsWith("-: correct on Power, though not robust (");
    assertThat(check(CORRECT).code()).isEqualTo(1);
    assertThat(check(CORRECT, "--property=assertions,liveness").code()).isZero();
    assertThat(check(FAILS).out()).startsWith("-: not robust; an assertion fails on Power (");
    assertThat(check(FAILS, "--property=assertions").code()).isEqualTo(1);
    assertThat(check(FAILS, "--property=liveness").code()).isZero();
    assertThat(check(BROKEN_EVERYWHERE, "--property=robustness").out()).startsWith("-: robust (");
    assertThat(check(CORRECT, "--property=speed").err())
        .contains("robustness, assertions, liveness");
  }

  @Test
  void aPropertyThatWasNotAskedIsNotImplied() {
    assertThat(check(FAILS, "--property=liveness").out())
        .startsWith("-: no thread hangs on Power (");
    String stuck = "shared int x; thread t { assert(x == 0); while (x == 0) {} }";
    assertThat(check(stuck).out()).contains("correct on Power", "can hang was not asked");
    assertThat(check(CORRECT).out()).doesNotContain("was not asked");
  }

  @Test
  void aFailureIsExplainedByItsValuesAndTheReordering() {
    assertThat(check(FAILS).out())
        .containsSubsequence(
            "In reader, the assertion at line 6 fails: the data has come",
            "R data=0  from the initial store",
            "Cycle (MP):",
            "R ready=1",
            "Legend:");
  }

  @Test
  void aLostUpdateIsTracedBackToTheLockThatLetItHappen() {
    String counter =
"""
shared int locked;
shared int count;
shared int done[2];
thread worker(me in 0..1) {
  while (xchg(locked, 1, acquire) != 0) {}
  count = count + 1;
  locked = 0;
  store(done[me], 1, release);
}
thread judge {
  if (load(done[0], acquire) == 1 && load(done[1], acquire) == 1) assert(count == 2);
}
""";
    assertThat(check(counter, "--property=assertions").out())
        .contains("R count=1", "Cycle (", "W locked=0", "no fence and no dependency");
  }

  @Test
  void aHangSaysWhoWaitsForWhat() {
    Invocation run = check(HANGS, "--property=liveness");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out())
        .contains(
            "fails on Power: a thread hangs",
            "sleeper waits for ever at line 7: it reads woken=0",
            "Cycle (SB):");
  }

  @Test
  void aDeadlockThatScHasTooIsShownAsARun() {
    String stuck = "shared int x; thread a { x = 1; } thread b { while (x != 2) {} }";
    assertThat(check(stuck, "--property=liveness").out())
        .containsSubsequence("it reads x=1", "The run:", "W x=1", "R x=1", "no fence prevents it")
        .doesNotContain("Cycle");
  }

  @Test
  void aLitmusConditionIsAnAssertionOnlyOnRequest() {
    assertThat(check(Samples.MP, "--format=jsonl").json().get(0).has("assertions")).isFalse();
    assertThat(check(Samples.MP, "--property=assertions").out())
        .contains("condition forbids: 1:r1=1; 1:r3=0;");
    JsonNode fenced = json(Samples.FENCED, "assertions");
    assertThat(fenced.at("/assertions/power").asText()).isEqualTo("hold");
    assertThat(fenced.at("/assertions/holdsOnPower").asBoolean()).isTrue();
    assertThat(fenced.get("verdict").asText()).isEqualTo("unknown");
  }

  @Test
  void aProgramWithoutAssertionsPassesButIsNotCalledCorrect() {
    Invocation run = check("shared int x; thread t { x = 1; }", "--property=assertions");
    assertThat(run.code()).isZero();
    assertThat(run.out()).startsWith("-: no assertions (").hasLineCount(1);
  }

  @Test
  void aBoundedAnswerSaysSoAndIsNoProof() {
    String counting = CORRECT.replace("x = 1;", "for (int i = 0; i < 10 && y < 2; i++) { x = 1; }");
    Invocation run = check(counting, "--property=assertions", "--engine=smt", "--bound=2");
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out())
        .startsWith("-: assertions undecided: no failure up to bound 2 (")
        .contains("--bound raises");
  }

  @Test
  void anAssertionThatNoRunReachesIsSaidToBeSo() {
    String idle = "shared int x; thread t { if (x == 1) { assert(x == 2); } }";
    Invocation run = check(idle);
    assertThat(run.code()).isZero();
    assertThat(run.out())
        .contains("an assertion is never reached (", "line 1 is never reached: assert(x == 2)")
        .doesNotContain("holds on Power");
    assertThat(json(idle, "assertions").at("/assertions/unreached/0/line").asInt()).isEqualTo(1);
  }

  @Test
  void everyKindOfFailureIsSavedDrawnAndReplayed() throws IOException {
    Map<String, String> titles =
        Map.of(
            FAILS,
            "an assertion fails",
            BROKEN_EVERYWHERE,
            "an assertion fails",
            HANGS,
            "a thread hangs",
            Samples.MP,
            "the final state is forbidden");
    for (Map.Entry<String, String> example : titles.entrySet()) {
      Path out = Files.createTempDirectory(folder, "out");
      check(example.getKey(), "--property=assertions,liveness", "--witness-dir", out);
      String stem =
          example.getKey().equals(HANGS)
              ? "stdin-hang"
              : example.getKey().equals(Samples.MP) ? "MP-failure" : "stdin-failure";
      assertThat(out.resolve(stem + ".svg"))
          .content()
          .contains(example.getValue(), "class=\"failure\"");
      String saved = Files.readString(out.resolve(stem + ".json"));
      assertThat(Invocation.parse(saved).get("version").asInt()).isEqualTo(2);
      Invocation replayed = replay(example.getKey(), saved);
      assertThat(replayed.code()).isZero();
      assertThat(replayed.out()).containsAnyOf(" can fail ", " can hang ");
    }
  }

  @Test
  void aWholeLineReplaysEachOfItsWitnessesAndAViolationStaysVersionOne() throws IOException {
    JsonNode line = json(FAILS, "robustness,assertions");
    assertThat(line.at("/witness/version").asInt()).isEqualTo(1);
    assertThat(replay(FAILS, line).out()).contains(" is not robust ", " can fail ");
  }

  @Test
  void replayConfirmsTheFailureItselfAndNotOnlyTheRun() throws IOException {
    ObjectNode failure = (ObjectNode) json(FAILS, "assertions").at("/assertions/witness");
    assertThat(replay(FAILS.replace("data == 1", "data == 0"), failure).code()).isEqualTo(1);
    assertThat(replay(FAILS, failure.deepCopy().put("claim", "hang")).code()).isEqualTo(1);
    ((ObjectNode) failure.get("failure")).put("thread", 0);
    assertThat(replay(FAILS, failure).out()).contains("does not hold: witness.failure.thread is 0");
    ObjectNode hang = (ObjectNode) json(HANGS, "liveness").at("/liveness/witness");
    assertThat(replay(HANGS, hang.deepCopy().put("claim", "failure")).code()).isEqualTo(1);
    ((ObjectNode) hang.at("/failure/waits/0")).put("thread", 1);
    assertThat(replay(HANGS, hang).out()).contains("does not hold: witness.failure.waits");
  }

  @ParameterizedTest
  @CsvSource({
    "fail, hold, 0",
    "-, open, 0",
    "open, hold, 1",
    "hold, -, 1",
    "fail, fail, 1",
    "fail, perhaps, 2"
  })
  void aTableNeedsNoVerdictWithoutRobustness(String assertions, String liveness, int code)
      throws IOException {
    Path program = Samples.write(folder, "a.pwr", FAILS);
    Path table =
        Samples.write(
            folder,
            "t.csv",
            "file,assertions_on_power,liveness_on_power\na.pwr," + assertions + "," + liveness);
    assertThat(
            Invocation.of("check", "--property=assertions,liveness", "--expect", table, program)
                .code())
        .isEqualTo(code);
    assertThat(Invocation.of("check", "--expect", table, program).err())
        .contains("'file' and 'verdict'");
  }

  @Test
  void aColumnOfAPropertyThatIsNotAskedIsSkippedWithANoticeAndAnErrorIsNeverOpen()
      throws IOException {
    Path program = Samples.write(folder, "a.litmus", Samples.MP);
    Path table =
        Samples.write(
            folder,
            "t.csv",
            "file,verdict,assertions_on_power,liveness_on_power\na.litmus,not-robust,fail,fail\nb.litmus,open,open,open");
    Invocation run = Invocation.check("--expect", table, program);
    assertThat(run.code()).isZero();
    assertThat(run.err())
        .contains("'liveness_on_power' is not compared", "only if --property names assertions");
    Path bad = Samples.write(folder, "b.litmus", Samples.MISSPELLED);
    assertThat(Invocation.check("--expect", table, bad).code()).isEqualTo(2);
    assertThat(Invocation.check("--property=liveness", "--expect", table, bad).code()).isEqualTo(2);
  }

  @Test
  void csvAndJunitCarryEachProperty() throws IOException {
    Path xml = folder.resolve("junit.xml");
    assertThat(check(FAILS, "--property=assertions,liveness", "--format=csv", "--junit", xml).out())
        .contains(",basis,assertions_on_power,liveness_on_power\n")
        .endsWith(",fail,hold\n");
    assertThat(xml)
        .content()
        .contains("<failure type=\"assertions\"", "assertions: fail (", "liveness: hold (");
  }

  private JsonNode reportedRow(String program, Object... options) throws IOException {
    Path page = folder.resolve("report.html");
    check(program, Stream.concat(Stream.of("--report", page), Stream.of(options)).toArray());
    Matcher rows = Pattern.compile("class=\"rows\">([^<]*)").matcher(Files.readString(page));
    assertThat(rows.find()).isTrue();
    return Invocation.parse(rows.group(1)).get(0);
  }

  @Test
  void theReportCountsAndOpensWhateverRaisesTheExitCode() throws IOException {
    assertThat(reportedRow(BROKEN_EVERYWHERE).toString())
        .contains("under SC\",1,")
        .endsWith("true,[\"robust\",\"assertions-fail\"]]");
    Path table = Samples.write(folder, "t.csv", "file,verdict\n-,not-robust");
    assertThat(reportedRow(Samples.FENCED, "--expect", table).toString())
        .contains("\"robust\",1,", "MISMATCH")
        .endsWith("true,[\"robust\",\"mismatch\"]]");
    assertThat(reportedRow(Samples.MISSPELLED).toString()).endsWith("true,[\"error\"]]");
  }

  @Test
  void fenceRepairsForAssertionsAndLeavesCorrectCodeAlone() {
    Invocation repaired =
        Invocation.piping(FAILS, "fence", "--timeout=3600", "--property=assertions", "-");
    assertThat(repaired.code()).isZero();
    assertThat(repaired.err()).contains("correct on Power with 2 fences", "the data has come");
    assertThat(check(repaired.out(), "--property=assertions").code()).isZero();
    JsonNode same =
        Invocation.piping(
                CORRECT, "fence", "--timeout=3600", "--property=assertions", "--format=jsonl", "-")
            .json()
            .get(0);
    assertThat(same.get("text").asText()).isEqualTo(CORRECT);
    assertThat(same.at("/assertions/power").asText()).isEqualTo("hold");
    assertThat(same.get("verdict").asText()).isEqualTo("unknown");
    Invocation hopeless =
        Invocation.piping(BROKEN_EVERYWHERE, "fence", "--property=assertions", "-");
    assertThat(hopeless.code()).isEqualTo(1);
    assertThat(hopeless.err()).contains("fails on Power, whatever the fences");
    assertThat(hopeless.out()).isEmpty();
  }
}
