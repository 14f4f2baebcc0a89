package org.powercheck.syntax.c;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.powercheck.syntax.CompilerOptions;
import org.powercheck.syntax.ReadOptions;

/** The programs that tests of C need. Without them a test is skipped, but in CI it fails. */
public final class Toolchain {
  static final String GCC = "powerpc64le-linux-gnu-gcc";

  private Toolchain() {}

  /** Skips the test unless a program is on the path. */
  public static void require(String program) {
    String name = program.equals("gcc") ? GCC : program;
    boolean installed =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
    if (System.getenv("POWERCHECK_REQUIRE_COMPILERS") != null) {
      assertThat(installed).as(name + " is installed").isTrue();
    }
    assumeTrue(installed, name + " is not installed");
  }

  /** Returns the options that read C with {@code clang} or {@code gcc}, which is required. */
  public static ReadOptions with(String compiler, String... flags) {
    require(compiler);
    return ReadOptions.defaults()
        .withCompiler(CompilerOptions.defaults().withCommand(compiler).withFlags(flags));
  }

  /** Returns the assembly of a file. */
  public static String assemblyOf(Path file, ReadOptions options) throws Exception {
    try (Workspace workspace = new Workspace(() -> false)) {
      return CompiledFile.of("test", Files.readString(file), options.withFile(file), workspace)
          .assembly();
    }
  }

  /** Runs a command that has to succeed, and returns what it printed. */
  public static String run(Path folder, String... command)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as("%s said: %s", List.of(command), output).isZero();
    return output;
  }
}
