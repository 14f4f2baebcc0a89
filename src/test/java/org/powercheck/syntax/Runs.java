package org.powercheck.syntax;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Query;
import org.powercheck.explicit.ExplicitEngine;
import org.powercheck.explicit.Reduction;
import org.powercheck.explicit.search.FinalStateSearch;
import org.powercheck.power.Model;
import org.powercheck.program.Instruction;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;
import org.powercheck.program.ThreadAutomaton;

/** Ways to see what a reader made of a text. */
public final class Runs {
  private static final long MEMORY = 256L << 20;

  private Runs() {}

  /** Reads a text that is meant to be right. */
  public static Program parse(String text) {
    try {
      return Programs.parse("test", text);
    } catch (SyntaxException e) {
      throw new AssertionError(
          e.line() + ":" + e.column() + ": " + e.getMessage() + "\n" + text, e);
    }
  }

  /** Reads a text that is meant to be wrong, and returns {@code line:column: cause}. */
  public static String refusal(String text) {
    SyntaxException e = assertThrows(SyntaxException.class, () -> Programs.parse("test", text));
    return e.line() + ":" + e.column() + ": " + e.getMessage();
  }

  /** Returns a one-thread litmus test. */
  public static String litmus(String initial, String code, String question) {
    return "PPC test\n{" + initial + "}\nP0;\n" + code + ";\n" + question;
  }

  /** Returns the final values under SC. */
  public static Set<List<Long>> finalStates(Program program, List<Observable> observables) {
    return FinalStateSearch.finalStates(program, observables, MEMORY, Budget.unlimited())
        .orElseThrow();
  }

  /** Returns the final states under SC, each as {@code 0:r1=1 [x]=y}. */
  public static List<String> states(Program program) {
    List<Observable> shown = program.question().shown();
    return finalStates(program, shown).stream()
        .map(
            values ->
                IntStream.range(0, shown.size())
                    .mapToObj(
                        i ->
                            shown.get(i).name()
                                + "="
                                + program.show(values.get(i), shown.get(i).type()))
                    .collect(joining(" ")))
        .toList();
  }

  /** Decides robustness with the explicit engine. */
  public static boolean isRobust(Program program) {
    Finding finding =
        new ExplicitEngine(Reduction.all(), MEMORY)
            .start(new Query(program, Model.POWER, Goal.CYCLE))
            .run(Budget.unlimited())
            .finding();
    assertThat(finding).isNotInstanceOf(Finding.Undecided.class);
    return finding instanceof Finding.Proof;
  }

  /** Lists a thread's instructions in their order, each as {@code 0>1 Load@line}. */
  public static List<String> outline(ThreadAutomaton thread) {
    return thread.instructions().stream().map(Runs::outline).toList();
  }

  private static String outline(Instruction instruction) {
    String kind = instruction.command().getClass().getSimpleName();
    return instruction.from()
        + ">"
        + instruction.to()
        + " "
        + kind
        + "@"
        + instruction.source().line();
  }

  /** Returns all that a program means, without where it was written. */
  public static List<Object> meaning(Program program) {
    Stream<Object> threads =
        program.threads().stream()
            .map(
                thread ->
                    List.of(
                        thread.name(),
                        thread.registers(),
                        thread.exits(),
                        thread.instructions().stream()
                            .map(each -> List.of(each.from(), each.to(), each.command()))
                            .toList()));
    return Stream.concat(threads, Stream.of(program.memory().variables(), program.question()))
        .toList();
  }

  /** Returns the project's programs in a folder under {@code litmus}, sorted. */
  public static List<Path> files(String folder) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("litmus", folder))) {
      return files.filter(Programs::looksLikeProgram).sorted().toList();
    }
  }
}
