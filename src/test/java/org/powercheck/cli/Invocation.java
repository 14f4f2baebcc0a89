package org.powercheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.powercheck.check.Checker;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.run.Subcommand;

/** A command line that has run in this process. Arguments are taken by their string values. */
record Invocation(int code, String out, String err) {
  static Invocation of(Object... arguments) {
    return piping("", arguments);
  }

  /** Runs {@code check} with the explicit engine, which is the quickest to start. */
  static Invocation check(Object... arguments) {
    Object[] all = new Object[arguments.length + 2];
    all[0] = "check";
    all[1] = "--engine=explicit";
    System.arraycopy(arguments, 0, all, 2, arguments.length);
    return of(all);
  }

  static Invocation piping(String input, Object... arguments) {
    return with(Checker::new, Terminal.Abilities.NONE, input, arguments);
  }

  static Invocation with(
      Supplier<Checker> checkers, Terminal.Abilities abilities, String input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, abilities);
    List<String> words = Arrays.stream(arguments).map(String::valueOf).toList();
    int code = Main.run(words, new Subcommand.Context(terminal, checkers));
    return new Invocation(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Returns each line of standard output as JSON. */
  List<JsonNode> json() {
    return out.lines().map(Invocation::parse).toList();
  }

  /** Returns one field of each line of JSON. */
  List<String> field(String name) {
    return json().stream().map(line -> line.path(name).asText()).toList();
  }

  static JsonNode parse(String text) {
    try {
      return new ObjectMapper().readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the words that start powercheck in a process of its own, with one option for Java. */
  static List<String> commandLine(String javaOption, Object... arguments) {
    List<String> words =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                javaOption,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    Arrays.stream(arguments).map(String::valueOf).forEach(words::add);
    return words;
  }
}
