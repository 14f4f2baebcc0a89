package org.powercheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Runs {@code bin/powercheck} in an installation whose jar points to the classes under test. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
  private static final Path MP = Path.of("litmus/classic/MP.litmus").toAbsolutePath();

  @TempDir Path home;

  private final Map<String, String> environment = new HashMap<>();

  private record Ended(int code, String out, String err) {}

  @BeforeEach
  void install() throws IOException {
    script("bin/powercheck", Files.readString(Path.of("bin/powercheck")));
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" ")));
    Path jar = Files.createDirectory(home.resolve("lib")).resolve("powercheck.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    // Without HOME, the launcher spends no time on a class-data archive.
    environment.put("PATH", System.getenv("PATH"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("MP", MP.toString());
  }

  private void script(String name, String text) throws IOException {
    Path file = home.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
  }

  private Process start(String shellCommand) throws IOException {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", shellCommand);
    builder.environment().clear();
    builder.environment().putAll(environment);
    return builder.directory(home.toFile()).redirectError(home.resolve("err").toFile()).start();
  }

  private Ended end(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Ended(process.waitFor(), out, Files.readString(home.resolve("err")));
  }

  private Ended run(String shellCommand) throws IOException, InterruptedException {
    return end(start(shellCommand));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          bin/powercheck --version <&-                                   # 0
          bin/powercheck check --engine explicit - <"$MP"                # 1
          bin/powercheck check --engine explicit /dev/fd/9 9<"$MP"       # 1
          bin/powercheck check missing.litmus                            # 2
          ulimit -v 2000000; bin/powercheck check "$MP"                  # 1
          ulimit -v 800000; bin/powercheck check "$MP"                   # 1
          """)
  void passesOnTheInputAndTheExitCode(String command, int code) throws Exception {
    Ended ended = run(command);
    assertThat(ended.code()).as(ended.err()).isEqualTo(code);
    assertThat(ended.out().contains("not robust")).isEqualTo(code == 1);
    assertThat(ended.err().isEmpty()).as(ended.err()).isEqualTo(code != 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          export JAVA_TOOL_OPTIONS=-Xbogus        # 2 # Unrecognized option: -Xbogus
          export JDK_JAVA_OPTIONS=-Xbogus         # 2 # Unrecognized option: -Xbogus
          export POWERCHECK_JAVA_OPTS=-Xbogus     # 2 # cannot start with POWERCHECK_JAVA_OPTS
          export POWERCHECK_JAVA_OPTS=--dry-run   # 4 # Java failed with exit code 0
          ulimit -v 100000                        # 2 # cannot start within 97 MB
          : >lib/powercheck.jar                   # 4 # Java failed with exit code 1
          export POWERCHECK_JAVA_OPTS="-Xshare:off -XX:MaxMetaspaceSize=7m" # 4 # Java
          """)
  void aJavaThatFailsGivesNoVerdict(String setUp, int code, String cause) throws Exception {
    Ended ended = run(setUp + "; bin/powercheck check \"$MP\"");
    assertThat(ended.code()).as(ended.err()).isEqualTo(code);
    assertThat(ended.err()).contains(cause);
    assertThat(ended.out()).doesNotContain("robust");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          case $* in *-version) ;; *) exit 1 ;; esac               # 4   # exit code 1
          case $* in *-version) ;; *) exit 3 ;; esac               # 4   # exit code 3
          case $* in *-version) ;; *) ulimit -c 0; kill -ABRT $$ ;; esac # 134 # signal 6
          kill -KILL $$                                            # 137 # was killed
          echo Unrecognized option: --enable-native-access=ALL-UNNAMED; exit 1 # 2 # older than
          """)
  void aJavaThatCrashesOrIsTooOldGivesNoVerdict(String java, int code, String cause)
      throws Exception {
    script("jdk/bin/java", "#!/bin/sh\n" + java + "\n");
    Ended ended = run("JAVA_HOME=jdk bin/powercheck check \"$MP\"");
    assertThat(ended.code()).isEqualTo(code);
    assertThat(ended.err()).contains(cause);
  }

  /** The second program is a pipe that nobody writes, so only the signal can end the run. */
  @ParameterizedTest
  @CsvSource({"INT, 130", "TERM, 143", "HUP, 129", "KILL, 137"})
  void aSignalToTheLauncherEndsJava(String signal, int code) throws Exception {
    Process launcher =
        start(
            "mkfifo silent; exec env --default-signal"
                + " bin/powercheck check --engine explicit -j 1 \"$MP\" silent");
    assertThat(launcher.getInputStream().read()).isNotNegative();
    ProcessHandle java = launcher.children().findFirst().orElseThrow();
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + signal + " " + launcher.pid())
                .start()
                .waitFor())
        .isZero();
    assertThat(launcher.waitFor()).isEqualTo(code);
    if (signal.equals("KILL")) {
      while (isRunning(java)) {
        Thread.sleep(50);
      }
    }
    assertThat(isRunning(java)).isFalse();
    assertThat(home.resolve("err")).isEmptyFile();
  }

  /** An orphan that has ended may be listed for ever, but no longer has a command. */
  private static boolean isRunning(ProcessHandle process) {
    return process.info().command().isPresent();
  }

  /** Makes a folder {@code many} and an index of it, and a Java that prints its arguments. */
  private void prepareManyTests() throws IOException {
    script("jdk/bin/java", "#!/bin/sh\necho \"$@\"; exit 100\n");
    environment.put("JAVA_HOME", "jdk");
    Files.createDirectory(home.resolve("many"));
    List<String> tests = new ArrayList<>();
    for (int number = 0; number < 500; number++) {
      tests.add(Files.createFile(home.resolve("many/" + number + ".litmus")).toString());
    }
    Files.write(home.resolve("@list"), tests);
  }

  private boolean optimizes(String arguments) throws Exception {
    Ended ended = run("bin/powercheck " + arguments);
    assertThat(ended.code()).as(ended.err()).isZero();
    return !ended.out().contains("-XX:TieredStopAtLevel=1");
  }

  @Test
  void manyTestsSwitchTheOptimizingCompilerOff() throws Exception {
    prepareManyTests();
    for (String inputs :
        List.of("many", "@list", "many/*", "-j 2 many", "-j2 many", "--jobs=2 many", "-- many")) {
      assertThat(optimizes("check " + inputs)).as(inputs).isFalse();
    }
    assertThat(optimizes("check many/1*")).isTrue();
    assertThat(optimizes("fuzz many")).isTrue();
    assertThat(optimizes("")).isTrue();
  }

  @Test
  void theValueOfAnOptionIsNoInput() throws Exception {
    prepareManyTests();
    for (String name : List.of("check", "fence", "outcomes")) {
      CommandLine command = Commands.forArguments(List.of(name)).getSubcommands().get(name);
      assertThat(command.getCommandSpec().options()).isNotEmpty();
      for (OptionSpec option : command.getCommandSpec().options()) {
        for (String spelling : option.names()) {
          assertThat(optimizes(name + " " + spelling + " many"))
              .as("whether is_large_suite in bin/powercheck gives %s a value", spelling)
              .isEqualTo(option.arity().max() > 0);
        }
      }
    }
  }
}
