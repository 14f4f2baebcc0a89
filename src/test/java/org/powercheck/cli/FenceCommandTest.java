package org.powercheck.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FenceCommandTest {
  @TempDir Path folder;

  @Test
  void printsTheProgramAndExplainsAside() throws Exception {
    Path file = Samples.write(folder, "MP.litmus", Samples.MP);
    Invocation run = Invocation.of("fence", file);
    assertThat(run.code()).isZero();
    assertThat(run.err())
        .contains("robust with 2 fences at cost 4 (optimal)")
        .contains("P0 line 6: add lwsync before stw r1,0(r4). Without it:", "Cycle (MP):");
    assertThat(Invocation.piping(run.out(), "check", "--engine=explicit", "-").code()).isZero();
    assertThat(file).hasContent(Samples.MP);
    assertThat(Invocation.piping(Samples.MP, "fence", "-", "-o", "-").out()).isEqualTo(run.out());
  }

  @Test
  void replacesTheInputAsItWasSaved() throws Exception {
    String repaired = Invocation.piping(Samples.MP, "fence", "-").out();
    Path file = folder.resolve("MP.litmus");
    Files.writeString(file, "\ufeff" + Samples.MP.replace("\n", "\r\n"), UTF_16LE);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    assertThat(Invocation.of("fence", file, "-o", file).out()).contains("Written to " + file);
    assertThat(Files.readString(file, UTF_16LE))
        .isEqualTo("\ufeff" + repaired.replace("\n", "\r\n"));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
    assertThat(folder.toFile().list()).containsExactly("MP.litmus");
  }

  @Test
  void reportsFencesCostAndWhatEachPrevents() {
    JsonNode result =
        Invocation.piping(Samples.MP, "fence", "--format=jsonl", "--cost=lwsync=7,sync=5", "-")
            .json()
            .get(0);
    assertThat(result.get("cost").asInt()).isEqualTo(10);
    assertThat(result.get("optimal").asBoolean()).isTrue();
    assertThat(result.get("fences").findValuesAsText("fence")).containsExactly("sync", "sync");
    assertThat(result.get("fences").findValuesAsText("shape")).containsExactly("MP", "MP");
    assertThat(result.get("text").asText()).startsWith("PPC MP").contains("sync");
  }

  @Test
  void weakens() {
    assertThat(Invocation.piping(Samples.FENCED, "fence", "--weaken", "--format=csv", "-").out())
        .startsWith("file,name,verdict,fences,cost,optimal,")
        .contains(",robust,2,4,true,", "P0 line 6: change sync to lwsync");
  }

  @Test
  void repairsASuiteWithoutOverwritingAndPastABadFile() throws Exception {
    Path first = Samples.write(folder, "a/MP.litmus", Samples.MP);
    Samples.write(folder, "b/Bad.litmus", Samples.MISSPELLED);
    Samples.write(folder, "c/MP.litmus", Samples.FENCED);
    Path out = first.getParent();
    Invocation run = Invocation.of("fence", "--format=jsonl", "-j2", "--output-dir", out, folder);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.field("verdict")).containsExactly("robust", "error", "robust");
    assertThat(run.field("output")).containsExactly(out + "/MP-2.litmus", "", out + "/MP-3.litmus");
    assertThat(first).hasContent(Samples.MP);
  }

  @Test
  void writesNothingThatIsNotProved() {
    Path out = folder.resolve("out.litmus");
    Invocation run = Invocation.piping(Samples.MP, "fence", "--timeout=0.000001", "-", "-o", out);
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out()).contains("unknown", "the time limit was reached");
    assertThat(out).doesNotExist();
  }

  @Test
  void showsAViolationThatNoFenceCanReach() {
    String text =
        """
        PPC multiple
        { int a[2]; 0:r2=a; 1:r2=a; }
         P0           | P1            ;
         li r1,1      | lmw r30,0(r2) ;
         stw r1,4(r2) |               ;
         stw r1,0(r2) |               ;
        """;
    Invocation run = Invocation.piping(text, "fence", "-");
    assertThat(run.err()).contains("not robust even with a sync at every place", "Cycle (MP):");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void refusesBadUsage() throws Exception {
    Path file = Samples.write(folder, "MP.litmus", Samples.MP);
    Path other = Samples.write(folder, "other.litmus", Samples.MP);
    assertRefused("--output-dir", file, other, "-o", folder.resolve("out"));
    assertRefused("mfence", file, "--cost=mfence=1");
    assertRefused("from 1 to", file, "--cost=sync=1000001");
    assertRefused("it is a directory", file, "-o", folder);
    assertRefused("must be text", file, "-o", "-", "--format=csv");
  }

  private static void assertRefused(String cause, Object... arguments) {
    Object[] all = new Object[arguments.length + 1];
    all[0] = "fence";
    System.arraycopy(arguments, 0, all, 1, arguments.length);
    Invocation run = Invocation.of(all);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  /** Two threads take turns with a counter that grows until the memory is full. */
  private static final String UNPROVABLE =
"""
shared int data;
      shared int copy;
      shared bool turn;
      thread writer {
        while (true) {
          while (turn) {}
          int next = fetch_add(data, 1, relaxed) + 1;
          copy = next;
          turn = true;
        }
      }
      thread reader {
        while (true) {
          while (!turn) {}
          if (data != copy) assert(false);
          turn = false;
        }
      }
""";

  @Test
  void offersACandidateForRobustnessAsUnprovedAndDoesNotWriteIt() {
    Path out = folder.resolve("out.pwr");
    Invocation run =
        Invocation.piping(UNPROVABLE, "fence", "--timeout=3600", "--memory=2m", "-", "-o", out);
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out())
        .contains("unknown; UNPROVED candidate with ", "--memory raises", ": add ");
    assertThat(out).doesNotExist();
    JsonNode line =
        Invocation.piping(
                UNPROVABLE, "fence", "--timeout=3600", "--memory=2m", "--format=jsonl", "-")
            .json()
            .get(0);
    assertThat(line.has("text") || line.has("fences") || line.get("proved").asBoolean()).isFalse();
    assertThat(line.at("/candidate/text").asText()).contains("sync");
  }

  @Test
  void writesARepairForAssertionsThatHoldsUpToABoundAndSaysSo() {
    Path out = folder.resolve("out.pwr");
    Invocation run =
        Invocation.piping(
            UNPROVABLE,
            "fence",
            "--property=assertions",
            "--timeout=3600",
            "--memory=2m",
            "--bound=2",
            "-",
            "-o",
            out);
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out())
        .contains("UNPROVED", "no failure up to bound 2", "Written, though unproved, to");
    assertThat(out).content().contains("sync");
  }
}
