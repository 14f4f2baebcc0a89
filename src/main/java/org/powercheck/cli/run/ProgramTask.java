package org.powercheck.cli.run;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.powercheck.check.CheckOptions;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.suite.Input;
import org.powercheck.program.Program;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.ReadOptions;
import org.powercheck.syntax.SourceText;
import org.powercheck.syntax.SyntaxException;

/** What a command does with one program. */
@FunctionalInterface
public interface ProgramTask<T> {
  /** Works on a program that has been read. */
  T run(Job job) throws IOException, SyntaxException;

  /**
   * Reads the input and works on it, both within the time limit of {@code search}. The time starts
   * when the bytes have come, so a slow pipe uses none. Whatever goes wrong, also an error, becomes
   * a failure.
   */
  default Attempt<T> attempt(Input input, ReadOptions reading, CheckOptions search) {
    String name = input.name();
    String source = "";
    try {
      SourceText text = input.text();
      long start = System.nanoTime();
      long allowed = search.timeout().toNanos();
      ReadOptions ofFile = input.path().map(reading::withFile).orElse(reading);
      Program program =
          Programs.parse(
              name, text.text(), ofFile.withStop(() -> System.nanoTime() - start >= allowed));
      name = program.name();
      source = program.source();
      Duration left = Duration.ofNanos(Math.max(1, allowed - (System.nanoTime() - start)));
      return new Attempt.Done<>(
          input.file(), name, run(new Job(text, program, ofFile, search.withTimeout(left))));
    } catch (Terminal.OutputException e) {
      throw e;
    } catch (CancellationException late) {
      return new Attempt.Failed<>(input.file(), name, Failure.ofSlowReading(input.file()));
    } catch (IOException | SyntaxException | RuntimeException | Error thrown) {
      return new Attempt.Failed<>(input.file(), name, Failure.of(input.file(), source, thrown));
    }
  }
}
