package org.powercheck.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.powercheck.engine.Budget;

/** Which solver stands in when Z3 cannot load. Each case needs a Java process of its own. */
@EnabledOnOs(OS.LINUX)
class SolverPoolTest {
  private static final String NO_BUNDLE = "-Dos.arch=unheard-of";

  @TempDir Path folder;

  /** Solves a problem, and prints the answer, the prover and the notice. */
  static final class Starter {
    public static void main(String[] arguments) {
      Problem problem = new Problem(Budget.unlimited());
      try (SolverPool pool = SolverPool.z3()) {
        String answer =
            pool.use(
                prover -> {
                  try (Session<?> session = new Session<>(prover, problem, List.of())) {
                    return session.solve(SessionTest.pigeonhole(problem, 3)).isEmpty()
                        ? "refuted by " + prover.getClass().getSimpleName()
                        : "solved";
                  }
                });
        System.out.print(answer + pool.notice().map(": "::concat).orElse(""));
      }
    }
  }

  /** Runs without a cache, since a file is in its way, and without a library of the system's. */
  private String start(boolean launcherBindings, String path, String option) throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Djava.io.tmpdir=" + temporary,
            "-Djava.library.path=" + temporary,
            option,
            "-cp",
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(jar -> launcherBindings || !jar.contains("javasmt-solver-z3"))
                .collect(Collectors.joining(File.pathSeparator)),
            Starter.class.getName());
    builder.environment().put("XDG_CACHE_HOME", Files.createFile(folder.resolve("f")).toString());
    builder.environment().put("PATH", path);
    Process process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).isZero();
    assertThat(temporary).isEmptyDirectory();
    return said;
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void z3LoadsWithEitherBindings(boolean launcherBindings) throws Exception {
    assertThat(start(launcherBindings, "/nowhere", "-ea")).isEqualTo("refuted by Z3Prover");
  }

  @ParameterizedTest
  @CsvSource({
    "true, " + NO_BUNDLE + ", none is bundled for linux on unheard-of",
    "false, " + NO_BUNDLE + ", unheard-of",
    "true, -Djava.io.tmpdir=/nowhere, cannot be unpacked"
  })
  void withoutAnyZ3SmtInterpolStepsInAndTheNoticeSaysWhy(
      boolean launcherBindings, String option, String cause) throws Exception {
    assertThat(start(launcherBindings, "/nowhere", option))
        .startsWith("refuted by JavaSmtProver")
        .contains(cause, "SMTInterpol");
  }

  @Test
  void aZ3CommandStepsInFirst() throws Exception {
    Optional<Prover<?>> command = SessionTest.z3Command();
    command.ifPresent(Prover::close);
    assumeTrue(command.isPresent(), "z3 is not installed");
    assertThat(start(true, System.getenv("PATH"), NO_BUNDLE))
        .startsWith("refuted by Z3ProcessProver")
        .contains("none is bundled", "using the z3 command");
  }
}
