package org.powercheck.syntax.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.powercheck.check.Assertions;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.Checker;
import org.powercheck.check.Engine;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.c.RandomProgram.Setting;

/**
 * Both engines trust the reader of assembly, so it is compared with QEMU. Each random program is
 * compiled once. Its assertion must hold for the number that QEMU prints, and fail for another.
 *
 * <p>Every 24 seeds cover both compilers, four levels and three settings. The properties {@code
 * c.first} and {@code c.count} choose other seeds.
 */
class EmulatorComparisonTest {
  /**
   * Under the emulator the expected number is not known yet, so the assertion just ends the run.
   */
  private static final String STUBS =
      """
      #include <stdlib.h>
      const unsigned long expected;
      void __assert_fail(void) { exit(0); }
      """;

  @TempDir Path folder;

  static Stream<Arguments> cases() {
    long first = Long.getLong("c.first", 0);
    return LongStream.range(first, first + Long.getLong("c.count", 24))
        .mapToObj(
            seed ->
                Arguments.of(
                    seed,
                    List.of("clang", "gcc").get((int) (seed % 2)),
                    "-O" + seed / 2 % 4,
                    Setting.values()[(int) (seed % 3)]));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void computesWhatTheEmulatorDoes(long seed, String compiler, String level, Setting setting)
      throws Exception {
    Toolchain.require("gcc");
    Toolchain.require("qemu-ppc64le");
    String text = RandomProgram.text(seed, setting);
    Path source = Files.writeString(folder.resolve("random.c"), text);
    String assembly = Toolchain.assemblyOf(source, Toolchain.with(compiler, level));
    long result = emulate(assembly, compiler);
    String about = "seed %d, %s %s, %s".formatted(seed, compiler, level, setting);
    // Where the reader can work out that an assertion holds, it may leave none for the engine.
    assertThat(assertions(assembly, result))
        .as(about)
        .isInstanceOfAny(Assertions.Hold.class, Assertions.None.class);
    assertThat(assertions(assembly, result + 1)).as(about).isInstanceOf(Assertions.Fail.class);
  }

  private long emulate(String assembly, String compiler) throws Exception {
    Files.writeString(folder.resolve("random.s"), assembly);
    Files.writeString(folder.resolve("stubs.c"), STUBS);
    if (compiler.equals("clang")) {
      Toolchain.run(folder, "clang", "--target=powerpc64le-linux-gnu", "-c", "random.s");
    } else {
      Toolchain.run(folder, Toolchain.GCC, "-c", "random.s");
    }
    Toolchain.run(folder, Toolchain.GCC, "-static", "-pthread", "-o", "run", "random.o", "stubs.c");
    return Long.parseUnsignedLong(Toolchain.run(folder, "qemu-ppc64le", "./run").strip());
  }

  private static Assertions assertions(String assembly, long expected) throws Exception {
    String definition =
        "\t.data\n\t.align 3\n\t.type expected,@object\nexpected:\n\t.quad %d\n\t.size expected,8\n";
    CheckOptions options =
        CheckOptions.defaults().withEngine(Engine.EXPLICIT).withTimeout(Duration.ofHours(1));
    try (Checker checker = new Checker()) {
      return checker
          .check(Programs.parse("random", assembly + definition.formatted(expected)), options)
          .assertions();
    }
  }
}
