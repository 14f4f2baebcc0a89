package org.powercheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.syntax.c.Toolchain;

/** Every command takes C, and answers in its terms. */
class CCommandsTest {
  private static final Path BROKEN = Path.of("litmus/c/spinlock-broken.c");

  private static final String STORE_BUFFERING =
      """
      #include <pthread.h>
      volatile int x, y, seen[2];
      void *left(void *unused) { x = VALUE; seen[0] = y; return 0; }
      void *right(void *unused) { y = VALUE; seen[1] = x; return 0; }
      int main(void) {
        pthread_t a, b;
        pthread_create(&a, 0, left, 0);
        pthread_create(&b, 0, right, 0);
        return pthread_join(a, 0) + pthread_join(b, 0);
      }
      """;

  @TempDir Path folder;

  private static Invocation run(String command, String compiler, Object... arguments) {
    Toolchain.require(compiler);
    List<Object> all = new ArrayList<>(List.of(command, "--cc=" + compiler, "--timeout=3600"));
    all.addAll(List.of(arguments));
    return Invocation.of(all.toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"clang", "gcc"})
  void theExamplesHaveTheirAnswers(String compiler) {
    Invocation run =
        run(
            "check",
            compiler,
            "--property=assertions,liveness",
            "--include-c",
            "--expect=litmus/c/expected.tsv",
            "litmus/c");
    assertThat(run.err()).contains("12 of 12 as expected");
    assertThat(run.out()).doesNotContain("never reached");
    assertThat(run.code()).isZero();
  }

  @Test
  void textPicturesAndTheReportHaveLinesAndNames() throws IOException {
    Path report = folder.resolve("report.html");
    Invocation run =
        run(
            "check",
            "clang",
            "--witness-dir",
            folder,
            "--report",
            report,
            "litmus/c/queue-broken.c");
    assertThat(run.code()).isEqualTo(1);
    for (String shown :
        List.of(
            run.out(),
            detailsIn(report),
            Files.readString(folder.resolve("queue-broken-failure.svg")))) {
      assertThat(shown).contains("queue-broken.c:27", "queue.slots[");
    }
    assertThat(detailsIn(report)).doesNotContain(".debug_info");
  }

  private static String detailsIn(Path report) throws IOException {
    String packed = Files.readString(report).split("application/gzip\">", 2)[1].split("<", 2)[0];
    try (InputStream in =
        new GZIPInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(packed)))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"clang", "gcc"})
  void aWitnessReplaysUntilTheCodeChanges(String compiler) throws IOException {
    Path file = Files.writeString(folder.resolve("sb.c"), STORE_BUFFERING);
    run("check", compiler, "-DVALUE=(7)", "--cflags=-O1", "--witness-dir", folder, file);
    Path witness = folder.resolve("sb.json");
    assertThat(Invocation.of("replay", file, witness).out()).startsWith("The witness holds");

    Path moved = Files.createDirectory(folder.resolve("somewhere else")).resolve("sb.c");
    Files.writeString(moved, "// A new first line.\n" + STORE_BUFFERING);
    assertThat(Invocation.of("replay", moved, witness).code()).isZero();

    Files.writeString(file, STORE_BUFFERING.replace("x = VALUE;", "x = 1; __sync_synchronize();"));
    Invocation changed = Invocation.of("replay", file, witness);
    assertThat(changed.code()).isEqualTo(1);
    assertThat(changed.out()).contains("the compiler's output has changed");
  }

  @Test
  void aWitnessCannotPassJustAnyFlagToTheCompiler() throws IOException {
    Path file = Files.writeString(folder.resolve("sb.c"), STORE_BUFFERING);
    run("check", "clang", "-DVALUE=7", "--witness-dir", folder, file);
    Path witness = folder.resolve("sb.json");
    String saved = Files.readString(witness);
    assertThat(saved).contains("\"-DVALUE=7\"");
    Files.writeString(witness, saved.replace("\"-DVALUE=7\"", "\"-DVALUE=7\", \"--no-such-flag\""));
    assertThat(Invocation.of("replay", file, witness).code()).isZero();
  }

  @Test
  void outcomesAndEncodeNameTheGlobals() throws IOException {
    Path file = Files.writeString(folder.resolve("sb.c"), STORE_BUFFERING);
    Invocation outcomes = run("outcomes", "clang", "-DVALUE=7", file);
    assertThat(outcomes.code()).as(outcomes.err()).isZero();
    assertThat(outcomes.out()).contains("[seen[0]]=0; [seen[1]]=0;", "[seen[0]]=7; [seen[1]]=7;");
    assertThat(Invocation.of("encode", "-DVALUE=7", file).out())
        .contains("store to x at sb.c:3", "(check-sat)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"clang", "gcc"})
  void aRepairIsSaidInCAndWrittenAsAssembly(String compiler) throws Exception {
    Path repaired = folder.resolve("repaired.s");
    Invocation run = run("fence", compiler, "--property=assertions", BROKEN, "-o", repaired);
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out())
        .contains("add lwsync between spinlock-broken.c:24 and spinlock-broken.c:19")
        .contains("atomic_thread_fence(memory_order_acq_rel)");
    assertThat(run("check", compiler, "--property=assertions", repaired).code()).isZero();
    if (compiler.equals("clang")) {
      Toolchain.run(folder, "clang", "--target=powerpc64le-linux-gnu", "-c", "repaired.s");
    } else {
      Toolchain.run(folder, "powerpc64le-linux-gnu-gcc", "-c", "repaired.s");
    }
  }

  @Test
  void fencesThatAreNotNeededAreDropped() throws IOException {
    String fenced =
        STORE_BUFFERING
            .replace("VALUE;", "1; __sync_synchronize();")
            .replace("return 0;", "__sync_synchronize(); return 0;");
    Path file = Files.writeString(folder.resolve("sb.c"), fenced);
    JsonNode result =
        run("fence", "gcc", "--weaken", "--format=jsonl", "--output-dir", folder, file)
            .json()
            .get(0);
    assertThat(result.path("fences").findValuesAsText("fence")).containsExactly("sync", "sync");
    assertThat(result.path("dropped").findValuesAsText("line")).containsExactly("3", "4");
    assertThat(run("check", "gcc", folder.resolve("sb.s")).code()).isZero();
  }

  @Test
  void aRepairNeverReplacesC() throws IOException {
    Path file = Files.writeString(folder.resolve("sb.c"), STORE_BUFFERING);
    Invocation run = run("fence", "clang", "-DVALUE=1", file, "-o", file);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(".s file");
    assertThat(file).hasContent(STORE_BUFFERING);
  }

  @Test
  void aRefusalNamesLinesOfC() throws IOException {
    String mixed = STORE_BUFFERING.replace("y = VALUE", "*(volatile char *)&x = 1");
    Path file = Files.writeString(folder.resolve("mixed.c"), mixed);
    Invocation run = run("check", "clang", "-DVALUE=1", file);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("mixed.c:3", "mixed.c:4");

    Files.writeString(file, "void launch(void);\nint main(void) {\n  launch();\n}\n");
    assertThat(run("check", "gcc", file).err()).contains("mixed.c:3:", "launch");
  }
}
