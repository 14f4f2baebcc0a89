package org.powercheck.syntax.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bundled headers are all unpacked, compile together, and lay out types as glibc does. */
class HeadersTest {
  private static final Path INCLUDE = Path.of("src/main/resources/org/powercheck/syntax/c/include");

  @TempDir Path folder;

  @Test
  void everyHeaderIsListed() throws Exception {
    try (Stream<Path> files = Files.walk(INCLUDE)) {
      assertThat(files.filter(Files::isRegularFile))
          .containsExactlyInAnyOrderElementsOf(
              Workspace.HEADERS.stream().map(name -> INCLUDE.resolve(name + ".h")).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"clang", "gcc"})
  void allCompileTogetherWithoutWarnings(String compiler) throws Exception {
    String includes =
        Workspace.HEADERS.stream()
            .map(name -> "#include <" + name + ".h>\n")
            .collect(Collectors.joining());
    Path file = Files.writeString(folder.resolve("all.c"), includes + "int main(void) {}\n");
    assertThat(Toolchain.assemblyOf(file, Toolchain.with(compiler, "-Wall", "-Werror")))
        .contains("main:");
  }

  @Test
  void typesHaveTheSizesOfTheRealLibrary() throws Exception {
    String sizes =
        Stream.of(
                "pthread_t pthread_attr_t pthread_mutex_t pthread_cond_t pthread_rwlock_t"
                    .concat(" pthread_barrier_t pthread_once_t pthread_spinlock_t sem_t cpu_set_t")
                    .concat(" int_fast16_t intmax_t time_t")
                    .split(" "))
            .map(type -> "sizeof(" + type + "), _Alignof(" + type + ")")
            .collect(Collectors.joining(", "));
    Path file =
        Files.writeString(
            folder.resolve("sizes.c"),
            "#include <pthread.h>\n#include <semaphore.h>\n#include <stdint.h>\n"
                + ("long sizes[] = {" + sizes + "};\n"));
    String ours = Toolchain.assemblyOf(file, Toolchain.with("gcc", "-g0"));
    String real = Toolchain.run(folder, Toolchain.GCC, "-S", "-o", "-", "sizes.c");
    assertThat(ours.lines().filter(line -> line.contains(".quad")))
        .hasSize(26)
        .isEqualTo(real.lines().filter(line -> line.contains(".quad")).toList());
  }
}
