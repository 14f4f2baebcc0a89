package org.powercheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.powercheck.smt.Shorthand;

class OutcomesCommandTest {
  private static final String SB = "Wx Ry | Wy Rx";
  private static final String EXISTS = Shorthand.text(SB, "exists (0:r1=0 /\\ 1:r1=0)");

  @Test
  void printsText() {
    Invocation run = Invocation.piping(EXISTS, "outcomes", "-");
    assertThat(run.code()).isZero();
    assertThat(run.out())
        .endsWith(
            """
            : Sometimes (4 states, 1 beyond SC; all runs)
              exists (0:r1=0 /\\ 1:r1=0) holds
              * 0:r1=0; 1:r1=0;  (beyond SC)
                0:r1=0; 1:r1=1;
                0:r1=2; 1:r1=0;
                0:r1=2; 1:r1=1;
            """);
  }

  @Test
  void printsHerdsLines() {
    String test = Shorthand.text(SB, "~exists (x=1 /\\ (0:r1=5 \\/ not (0:r20=x)))");
    assertThat(Invocation.piping(test, "outcomes", "--format=herd", "-").out())
        .containsPattern("\nHash=\\p{XDigit}{32}\n\n$")
        .startsWith(
            """
            Test test Forbidden
            States 2
            0:r1=0; 0:r20=x; [x]=1;
            0:r1=2; 0:r20=x; [x]=1;
            Ok
            Witnesses
            Positive: 2 Negative: 0
            Condition ~exists ([x]=1 /\\ (0:r1=5 \\/ not (0:r20=x)))
            Observation test Never 0 2
            """);
  }

  @Test
  void printsJsonAlsoForAFileThatFails() {
    Invocation run = Invocation.piping(EXISTS, "outcomes", "--format=jsonl", "missing.litmus", "-");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.field("observation")).containsExactly("", "Sometimes");
    assertThat(run.field("message").get(0)).contains("no such file");
    JsonNode states = run.json().get(1).path("states");
    assertThat(states).hasSize(4);
    assertThat(states.get(0).toString())
        .isEqualTo("{\"values\":{\"0:r1\":0,\"1:r1\":0},\"satisfies\":true,\"sc\":false}");
    assertThat(run.err()).contains("2 programs: 1 Sometimes, 1 error.");
  }

  @Test
  void conditionOnlyListsNothing() {
    assertThat(Invocation.piping(EXISTS, "outcomes", "--condition-only", "--format=csv", "-").out())
        .startsWith("file,name,observation,validated,exact,states,beyondSc,basis\n")
        .endsWith(",test,Sometimes,true,true,,,all runs\n");
  }

  @Test
  void aBoundedListIsUndecided() {
    Invocation run =
        Invocation.piping(Shorthand.BUSY_WAIT, "outcomes", "--format=herd", "--bound=2", "-");
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out()).contains("\nLoop Ok\n");
    assertThat(run.err()).contains("up to bound 2");
  }

  @Test
  void aLimitThatLeavesTheListOpenIsNamed() {
    Invocation run =
        Invocation.piping(
            Samples.ENDLESS, "outcomes", "--bound=1", "--memory=2m", "--format=jsonl", "-");
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.field("message").get(0)).contains("--bound raises");
  }

  @Test
  void savesAWitnessThatReplays(@TempDir Path folder) {
    String reachable = "litmus/classic/MP.litmus";
    Invocation.of("outcomes", "--witness-dir", folder, reachable, "litmus/classic/MP+syncs.litmus");
    assertThat(folder.toFile().list()).containsExactly("MP.json");
    assertThat(Invocation.of("replay", reachable, folder.resolve("MP.json")).code()).isZero();
  }

  @Test
  void aStateThatWasFoundHoldsWithoutABoundAndTheBoundIsNamed() {
    String out = Invocation.piping(Shorthand.BUSY_WAIT, "outcomes", "--bound=2", "-").out();
    assertThat(out)
        .contains("--bound raises the bound")
        .containsPattern("exists \\(.*\\) holds\n")
        .doesNotContain("holds up to");
  }

  @Test
  void aProgramWithoutAConditionIsNotSaidToSatisfyOne() {
    String failing = "shared int x; thread t { x = 1; assert(x == 0); }";
    assertThat(Invocation.piping(failing, "outcomes", "-").out())
        .contains("no condition", "assertions are not examined here")
        .doesNotContain("holds", "Always");
  }
}
