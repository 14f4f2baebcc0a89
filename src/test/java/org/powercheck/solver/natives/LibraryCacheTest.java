package org.powercheck.solver.natives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.powercheck.solver.SolverPool;

@DisabledOnOs(OS.WINDOWS)
class LibraryCacheTest {
  @TempDir Path folder;

  private static Bundle z3() throws IOException {
    return new Bundle("com/microsoft/z3", Bundle.class::getResourceAsStream);
  }

  @Test
  void isFilledByARaceThenReusedAndRepaired() throws Exception {
    LibraryCache cache = new LibraryCache(folder.resolve("new/powercheck"));
    Bundle bundle = z3();
    FutureTask<Path> rival = new FutureTask<>(() -> cache.provide(z3()));
    new Thread(rival).start();
    Path libraries = cache.provide(bundle);
    assertThat(rival.get()).isEqualTo(libraries);
    assertThat(libraries.toFile().list()).containsExactlyInAnyOrderElementsOf(bundle.files());

    String name = bundle.loadOrder().get(0);
    Path file = libraries.resolve(name);
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    cache.provide(bundle);
    assertThat(Files.getLastModifiedTime(file).toMillis()).isZero();

    try (RandomAccessFile damaged = new RandomAccessFile(file.toFile(), "rw")) {
      damaged.writeLong(-1);
    }
    assertThat(bundle.fingerprint(name).matches(file)).isFalse();
    cache.provide(bundle);
    assertThat(bundle.fingerprint(name).matches(file)).isTrue();

    Files.setPosixFilePermissions(libraries, PosixFilePermissions.fromString("rwxr-xr-x"));
    assertThatThrownBy(() -> cache.provide(bundle)).hasMessageContaining("other users");
  }

  @Test
  void isNotUsedWhereOthersCanWrite() throws IOException {
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    assertThatThrownBy(() -> new LibraryCache(folder).provide(z3()))
        .hasMessageContaining("other users");
  }

  @Test
  void followsTheXdgConvention() throws IOException {
    assertThat(LibraryCache.of(Map.of("XDG_CACHE_HOME", "/c", "HOME", "/h")).root())
        .isEqualTo(Path.of("/c/powercheck"));
    assertThat(LibraryCache.of(Map.of("XDG_CACHE_HOME", "relative", "HOME", "/h")).root())
        .isEqualTo(Path.of("/h/.cache/powercheck"));
    assertThatThrownBy(() -> LibraryCache.of(Map.of("HOME", ""))).isInstanceOf(IOException.class);
  }

  /** Prints what an engine has to say about its solver. */
  static final class Starter {
    public static void main(String[] arguments) {
      try (SolverPool pool = SolverPool.z3()) {
        pool.use(prover -> prover);
        System.out.print(pool.notice().orElse("Z3 runs"));
      }
    }
  }

  /** The cache cannot be made, since a file is in its way. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void z3LoadsWithoutACacheAndSmtInterpolStepsInWithoutZ3(boolean supported) throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Djava.io.tmpdir=" + temporary,
            "-Dos.arch=" + (supported ? System.getProperty("os.arch") : "ppc64le"),
            "-cp",
            System.getProperty("java.class.path"),
            Starter.class.getName());
    builder.environment().put("XDG_CACHE_HOME", Files.createFile(folder.resolve("f")).toString());
    Process process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains(supported ? "Z3 runs" : "SMTInterpol");
    assertThat(process.waitFor()).isZero();
    assertThat(temporary).isEmptyDirectory();
  }
}
