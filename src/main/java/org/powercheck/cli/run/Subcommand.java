package org.powercheck.cli.run;

import java.io.IOException;
import java.time.Duration;
import java.util.function.Supplier;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.Checker;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.suite.Input;
import org.powercheck.syntax.ReadOptions;

/**
 * A command. Its class carries picocli's annotations and is listed in {@code Commands}, which adds
 * {@code --help} and the exit codes.
 */
public interface Subcommand {
  /**
   * Runs the command, whose options have been set.
   *
   * @throws UsageException to end with a message and exit code 2
   */
  ExitCode run(Context context) throws IOException;

  /** What a command gets from outside its arguments. */
  record Context(Terminal terminal, Supplier<Checker> checkers) {
    /**
     * Runs a task on the one program that an argument names, with no time limit, and shows a
     * failure.
     */
    public ExitCode withProgram(String argument, ReadOptions reading, ProgramTask<ExitCode> task) {
      CheckOptions unlimited =
          CheckOptions.defaults().withTimeout(Duration.ofNanos(Long.MAX_VALUE));
      return task.attempt(Input.of(argument, terminal.in()), reading, unlimited)
          .fold(code -> code, this::fail);
    }

    /** Shows a failure and returns its exit code. */
    public ExitCode fail(Failure failure) {
      terminal.tell(failure);
      return failure.code();
    }
  }
}
