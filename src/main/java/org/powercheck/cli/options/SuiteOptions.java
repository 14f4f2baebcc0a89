package org.powercheck.cli.options;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.run.SuiteRunner;
import org.powercheck.cli.suite.Input;
import org.powercheck.cli.suite.Shard;
import org.powercheck.cli.suite.Suite;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The paths, {@code --jobs} and {@code --shard}, for every command that takes a suite. */
public final class SuiteOptions {
  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "A program, a directory to search, an @index file, or - for standard input.")
  private List<String> paths = new ArrayList<>();

  @Mixin private JobsOption jobs = new JobsOption();

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      converter = Converters.Part.class,
      description = "Take only part I of N of the suite, counted from 1.")
  private Shard shard = Shard.ALL;

  @Option(
      names = "--include-c",
      description = "Take .c and .s files too when searching a directory.")
  private boolean takesC;

  /** Finds the whole suite. */
  public Suite find(Terminal terminal) {
    Suite suite = Suite.find(paths, terminal.in(), takesC);
    suite.notices().forEach(terminal::notice);
    return suite;
  }

  /** Returns a runner for the chosen part of a suite. */
  public SuiteRunner runner(Suite suite, Terminal terminal) {
    List<Input> share = shard.of(suite.inputs());
    if (share.isEmpty()) {
      terminal.notice("this shard is empty: the suite has fewer programs than parts");
    }
    return new SuiteRunner(terminal, share, jobs.count());
  }

  /** Finds the suite and returns a runner for the chosen part. */
  public SuiteRunner runner(Terminal terminal) {
    return runner(find(terminal), terminal);
  }
}
