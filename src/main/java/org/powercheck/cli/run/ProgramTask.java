package org.powercheck.cli.run;

import java.io.IOException;
import java.util.Map;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.suite.Input;
import org.powercheck.program.Program;
import org.powercheck.syntax.SyntaxException;

/** What a command does with one program. */
@FunctionalInterface
public interface ProgramTask<T> {
  /** Works on a program that was read from {@code input}. */
  T run(Input input, Program program) throws IOException, SyntaxException;

  /** Reads the input and works on it. Whatever goes wrong, also an error, becomes a failure. */
  default Attempt<T> attempt(Input input, Map<String, Long> defines) {
    String name = input.name();
    String source = "";
    try {
      Program program = input.read(defines);
      name = program.name();
      source = program.source();
      return new Attempt.Done<>(input.file(), name, run(input, program));
    } catch (Terminal.OutputException e) {
      throw e;
    } catch (IOException | SyntaxException | RuntimeException | Error thrown) {
      return new Attempt.Failed<>(input.file(), name, Failure.of(input.file(), source, thrown));
    }
  }
}
