package org.powercheck.cli;

import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;
import org.powercheck.check.Checker;
import org.powercheck.cli.suite.Input;

/**
 * A command. Its class carries picocli's annotations and is listed in {@link Commands}, which adds
 * {@code --help} and the exit codes.
 */
interface Subcommand {
  /**
   * Runs the command, whose options have been set.
   *
   * @throws UsageException to end with a message and exit code 2
   */
  ExitCode run(Context context) throws IOException;

  /** What a command gets from outside its arguments. */
  record Context(Terminal terminal, Supplier<Checker> checkers) {
    /** Runs a task on the one program that an argument names, and shows a failure. */
    ExitCode withProgram(String argument, Map<String, Long> defines, Task<ExitCode> task) {
      Outcome<ExitCode> outcome = task.attempt(Input.of(argument, terminal.in()), defines);
      if (outcome instanceof Outcome.Failed<ExitCode> failed) {
        return fail(failed.failure());
      }
      return ((Outcome.Done<ExitCode>) outcome).value();
    }

    /** Shows a failure and returns its exit code. */
    ExitCode fail(Failure failure) {
      terminal.tell(failure.lines());
      return failure.code();
    }
  }
}
