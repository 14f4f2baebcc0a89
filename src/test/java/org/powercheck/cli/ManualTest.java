package org.powercheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.powercheck.syntax.c.Toolchain;

/**
 * Runs the {@code console} blocks of the manual, and compares what they print with what they show.
 *
 * <p>A command is {@code $ bin/powercheck ...}, {@code $ cat FILE} or {@code $ echo $?}, without
 * quoting, and writes only under {@code target}. Times, the engines that found or proved an answer,
 * and the C compiler's version and command line may differ, and a line {@code ...} stands for any
 * number of lines.
 */
class ManualTest {
  private static final Pattern TIME = Pattern.compile("\\b\\d[\\d,.]* ?m?s\\b");

  private static final Pattern COMPILER =
      Pattern.compile("^  (Compiled by .*:|  \\S*(clang|gcc)\\S* -.*)$");

  /** Which engines came to an end, and at which bound, depends on the speed of the machine. */
  private static final Pattern ENGINES = Pattern.compile("\\((found|proved) by .*\\)");

  private static final List<String> TIMED = List.of("check", "fence", "outcomes");

  private int exitCode;

  private record Example(String command, List<String> shown) {}

  /** Returns every page of the project that shows a command. */
  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    try (Stream<Path> top = Files.list(Path.of(""))) {
      for (Path start : top.filter(path -> !path.toString().matches("target|\\..*")).toList()) {
        try (Stream<Path> files = Files.walk(start)) {
          files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
        }
      }
    }
    List<Path> withCommands = new ArrayList<>();
    for (Path page : pages) {
      if (Files.readAllLines(page).stream()
          .anyMatch(line -> isCommand(line.strip()) || line.strip().equals("```console"))) {
        withCommands.add(page);
      }
    }
    withCommands.sort(null);
    return withCommands;
  }

  @Test
  void thePagesIncludeTheReadmeAndTheManual() throws IOException {
    assertThat(pages())
        .contains(Path.of("README.md"), Path.of("docs/tutorial.md"), Path.of("docs/outcomes.md"));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsPrintWhatIsShown(Path page) throws IOException {
    Files.createDirectories(Path.of("target"));
    List<String> lines = Files.readAllLines(page);
    List<Example> examples = examples(lines);
    assertThat(examples)
        .as("commands in console blocks")
        .hasSize((int) lines.stream().map(String::strip).filter(ManualTest::isCommand).count());
    for (Example example : examples) {
      if (example.command().matches("bin/powercheck .*\\.c( .*)?")) {
        Toolchain.require("clang");
      }
      String printed = run(List.of(example.command().split(" +")));
      assertThat(matches(example.shown(), printed))
          .withFailMessage(
              "%s shows for `%s`:%n%s%nbut it prints:%n%s",
              page, example.command(), String.join("\n", example.shown()), printed)
          .isTrue();
    }
  }

  @Test
  void onlyTimesEnginesAndElidedLinesMayDiffer() {
    assertThat(matches(List.of("a (found by smt)"), "a (found by explicit)")).isTrue();
    assertThat(matches(List.of("a (found by smt)"), "a (proved by smt)")).isFalse();
    List<String> shown = List.of("3 in 0.2 s", "...", "end.");
    assertThat(matches(shown, "3 in 41 ms\na\nb\nend.\n")).isTrue();
    assertThat(matches(shown, "3 in 0.2 s\nend.\n")).isTrue();
    assertThat(matches(shown, "4 in 0.2 s\nend.\n")).isFalse();
    assertThat(matches(shown, "3 in 0.2 s\nthe end.\n")).isFalse();
    assertThat(matches(shown, "3 in 0.2 s\nend.\nmore\n")).isFalse();
  }

  private static List<Example> examples(List<String> lines) {
    List<Example> examples = new ArrayList<>();
    boolean inside = false;
    for (String line : lines) {
      if (line.startsWith("```")) {
        inside = line.equals("```console");
      } else if (inside && isCommand(line)) {
        examples.add(new Example(line.substring(2), new ArrayList<>()));
      } else if (inside) {
        examples.get(examples.size() - 1).shown().add(line);
      }
    }
    return examples;
  }

  private static boolean isCommand(String line) {
    return line.startsWith("$ ");
  }

  private String run(List<String> words) throws IOException {
    if (words.equals(List.of("echo", "$?"))) {
      return Integer.toString(exitCode);
    }
    if (words.size() == 2 && words.get(0).equals("cat")) {
      return Files.readString(Path.of(words.get(1)));
    }
    assertThat(words).as("a command that this test can run").startsWith("bin/powercheck");
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    List<String> arguments = new ArrayList<>(words.subList(1, words.size()));
    // The engines share the time limit, so on a slow machine the default would change the output.
    if (TIMED.contains(words.get(1)) && words.stream().noneMatch(w -> w.startsWith("--timeout"))) {
      arguments.add(1, "--timeout=3600");
    }
    exitCode =
        Main.run(InputStream.nullInputStream(), screen, screen, arguments.toArray(String[]::new));
    return screen.toString(UTF_8);
  }

  private static boolean matches(List<String> shown, String printed) {
    String pattern =
        shown.stream()
            .map(line -> line.strip().equals("...") ? "(?:.*\n)*?" : Pattern.quote(masked(line)))
            .collect(Collectors.joining());
    return printed.lines().map(ManualTest::masked).collect(Collectors.joining()).matches(pattern);
  }

  private static String masked(String line) {
    String text = COMPILER.matcher(line.stripTrailing()).replaceFirst("COMPILER");
    return TIME.matcher(ENGINES.matcher(text).replaceFirst("($1)")).replaceAll("TIME") + "\n";
  }
}
