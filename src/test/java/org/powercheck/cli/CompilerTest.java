package org.powercheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.syntax.c.Toolchain;

/** Finding and running the C compiler, and what a user is told when that goes wrong. */
class CompilerTest {
  private static final String CLAIM =
      "#include <assert.h>\nvolatile int one = 1;\nint main(void) { assert(one == VALUE); }\n";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private static Invocation check(String compiler, Object... arguments) {
    Toolchain.require(compiler);
    Object[] all = new Object[arguments.length + 2];
    all[0] = "--cc=" + compiler;
    all[1] = "--timeout=3600";
    System.arraycopy(arguments, 0, all, 2, arguments.length);
    return Invocation.check(all);
  }

  @ParameterizedTest
  @ValueSource(strings = {"clang", "gcc"})
  void foldersMacrosAndFlagsReachTheCompiler(String compiler) throws IOException {
    Path header = write("my headers/value.h", "#ifdef ONE\n#define VALUE 1\n#endif\n");
    Path file = write("a b;$(c).c", "#include <value.h>\n" + CLAIM);
    Path include = header.getParent();
    Invocation holds = check(compiler, "-I", include, "-D", "ONE", "--cflags", "-O1", file);
    assertThat(holds.code()).as(holds.err()).isZero();
    assertThat(holds.out()).contains(compiler, "-mcpu=power8", "-DONE", "-O1");
    assertThat(check(compiler, "-I", include, "-DVALUE=(1 + 1)", file).code()).isEqualTo(1);
    assertThat(check(compiler, "-I" + include, "--cflags", "-D'VALUE=3 - 2' -O0", file).code())
        .isZero();
    assertThat(check(compiler, "-I", include, "-DONE", "--format=jsonl", file).field("compiler"))
        .singleElement()
        .asString()
        .contains(compiler, "-DONE")
        .containsPattern("\\d+\\.\\d+");
  }

  @ParameterizedTest
  @ValueSource(strings = {"clang", "gcc"})
  void anErrorIsShownAsTheCompilerGaveIt(String compiler) throws IOException {
    Invocation run = check(compiler, write("bad.c", CLAIM));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("bad.c:3:", "error", "VALUE", "assert(one == VALUE)");
  }

  @Test
  void anotherTargetIsRefused() throws IOException {
    Invocation run = check("clang", "-DVALUE=1", "--cflags=-mbig-endian", write("a.c", CLAIM));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("little-endian");
  }

  @Test
  void cIsReadFromStandardInput() {
    Toolchain.require("clang");
    Invocation run =
        Invocation.piping(CLAIM, "check", "--engine=explicit", "--timeout=3600", "-DVALUE=2", "-");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).contains("stdin.c:3", "assert(one == VALUE)");
  }

  @Test
  void aMissingCompilerSaysWhatToInstall() throws IOException {
    Invocation run = Invocation.check("--cc", folder.resolve("none"), write("a.c", CLAIM));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("none", "not installed", "apt install clang", "--cc");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aCompilerThatHangsIsEndedAndLeavesNothing() throws Exception {
    Path notes = folder.resolve("notes");
    Path script =
        write(
            "hang",
            "#!/bin/sh\ntouch \"$TMPDIR/x\"\necho $$ \"$TMPDIR\" >"
                + notes
                + "\nexec sleep 9999\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    Path file = write("a.c", CLAIM);
    // On a slow machine the limit can pass before the script has begun, so it is doubled until not.
    for (int seconds = 1; !Files.exists(notes) || Files.size(notes) == 0; seconds *= 2) {
      Invocation run = Invocation.check("--cc", script, "--timeout", seconds, file);
      assertThat(run.code()).isEqualTo(3);
      assertThat(run.err()).contains("time limit");
    }
    String[] noted = Files.readString(notes).strip().split(" ", 2);
    assertThat(ProcessHandle.of(Long.parseLong(noted[0])).filter(ProcessHandle::isAlive)).isEmpty();
    assertThat(Path.of(noted[1])).doesNotExist();
  }

  @Test
  void aDirectorySearchTakesCOnlyWhenAsked() throws IOException {
    write("a.c", CLAIM);
    Invocation passed = Invocation.check(folder);
    assertThat(passed.code()).isEqualTo(2);
    assertThat(passed.err()).contains("holds no programs", "--include-c");
    assertThat(check("clang", "--include-c", "-DVALUE=1", "--format=jsonl", folder).field("name"))
        .containsExactly("a");
    try (var left = Files.list(folder)) {
      assertThat(left).hasSize(1);
    }
  }

  @Test
  void theAlgorithmLanguageMayStillBeInAFileNamedLikeC() throws IOException {
    Path file = write("old.c", "shared int x;\nthread P { x = 1; }\n");
    assertThat(Invocation.check("--cc", folder.resolve("none"), file).code()).isZero();
  }
}
