package org.powercheck.cli.options;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.Solver;
import org.powercheck.cli.io.Terminal;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The model, the solver and the limits, for every command that searches a program's runs. */
public final class SearchOptions {
  /** The share of the Java heap that searches may fill; the rest is for everything else. */
  private static final double USABLE_HEAP = 0.75;

  @Mixin private ModelOption model = new ModelOption();
  @Mixin private BoundOption bound = new BoundOption();

  @Option(
      names = "--solver",
      paramLabel = "z3|smtinterpol",
      description = "The SMT solver. Default: z3, or smtinterpol where Z3 cannot load.")
  private Solver solver = Solver.Z3;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "Time for each program. Default: " + CheckOptions.DEFAULT_TIMEOUT_SECONDS + ".")
  private Duration timeout = Duration.ofSeconds(CheckOptions.DEFAULT_TIMEOUT_SECONDS);

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      converter = Converters.Bytes.class,
      description =
          "Memory for states, as in 512m or 4g, split among the jobs. Default: half of the Java"
              + " heap.")
  private @Nullable Long memory;

  /** Returns the options for each of {@code jobs} searches that run at once. */
  public CheckOptions forJobs(int jobs, Terminal terminal) {
    CheckOptions options =
        CheckOptions.defaults().withModel(model.model()).withSolver(solver).withTimeout(timeout);
    if (bound.given().isPresent()) {
      options = options.withBound(bound.bound());
    }
    long total = memory == null ? options.memoryLimit() : memory;
    long usable = (long) (Runtime.getRuntime().maxMemory() * USABLE_HEAP);
    if (total > usable) {
      terminal.notice(
          "--memory is cut to "
              + (usable >> 20)
              + "m to fit the Java heap; POWERCHECK_JAVA_OPTS=-Xmx<size> enlarges the heap");
    }
    return options.withMemoryLimit(Math.max(1, Math.min(total, usable) / jobs));
  }
}
