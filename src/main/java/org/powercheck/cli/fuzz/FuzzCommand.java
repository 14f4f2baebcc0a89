package org.powercheck.cli.fuzz;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.powercheck.check.Property;
import org.powercheck.cli.io.ArtifactFolder;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.ProgressLine;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.io.UsageException;
import org.powercheck.cli.options.Converters;
import org.powercheck.cli.options.JobsOption;
import org.powercheck.cli.options.PropertyOption;
import org.powercheck.cli.run.Subcommand;
import org.powercheck.fuzz.Fuzzer;
import org.powercheck.fuzz.Reproducer;
import org.powercheck.fuzz.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code powercheck fuzz}. */
@Command(
    name = "fuzz",
    description = "Test the engines against each other on random programs.",
    footer = {
      "  powercheck fuzz --seed 7 --count 10000 > summary.md",
      "  powercheck fuzz --seed 7 --first 4711 --count 1 --print > one.litmus"
    })
public final class FuzzCommand implements Subcommand {
  @Option(
      names = "--seed",
      paramLabel = "N",
      converter = Converters.Constant.class,
      description = "Decides the programs. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--count",
      paramLabel = "N",
      converter = Converters.Positive.class,
      description = "Programs to try. Default: 1000.")
  private int count = 1000;

  @Option(
      names = "--first",
      paramLabel = "N",
      description = "The number of the first program. Default: 0.")
  private int first;

  @Option(
      names = "--property",
      paramLabel = "LIST",
      split = ",",
      hideParamSyntax = true,
      converter = PropertyOption.Name.class,
      completionCandidates = PropertyOption.Names.class,
      description = "Make programs only for these of robustness, assertions and liveness.")
  private Set<Property> properties = EnumSet.allOf(Property.class);

  @Mixin private JobsOption jobs = new JobsOption();

  @Option(
      names = "--reproducer-dir",
      paramLabel = "DIR",
      description = "Where shrunk disagreements go. Default: powercheck-disagreements.")
  private Path folder = ArtifactFolder.DISAGREEMENTS;

  @Option(names = "--print", description = "Print the programs, and compare nothing.")
  private boolean print;

  @Override
  public ExitCode run(Context context) {
    if (first < 0) {
      throw new UsageException("--first must be 0 or more, not " + first);
    }
    if (properties.isEmpty()) {
      throw new UsageException("--property names no property");
    }
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new UsageException("cannot write into " + folder + ": it is not a directory");
    }
    Terminal terminal = context.terminal();
    Fuzzer fuzzer = new Fuzzer(seed, first, count, properties);
    if (print) {
      fuzzer.generate(terminal::print);
      return ExitCode.OK;
    }
    return compare(fuzzer, terminal);
  }

  /** Runs a fuzzer, saves what it finds and prints its summary. */
  public ExitCode compare(Fuzzer fuzzer, Terminal terminal) {
    Summary summary;
    try (ProgressLine progress = new ProgressLine(terminal, count)) {
      summary =
          fuzzer.run(
              jobs.count(),
              reproducer -> {
                reproducer.ifPresent(found -> save(found, terminal));
                progress.step();
              });
    }
    terminal.printLines(summary.lines());
    terminal.printLines(List.of("", "## Cost", "", cost()));
    return summary.disagreements() == 0 ? ExitCode.OK : ExitCode.FAULT;
  }

  /** Where the folder cannot be written, the programs go to standard error and the run goes on. */
  private void save(Reproducer reproducer, Terminal terminal) {
    String what = reproducer.disagreement() ? "disagreement" : "an engine gave up";
    terminal.tell(reproducer.name() + ": " + what + ": " + reproducer.explanation());
    Map<String, String> files = new HashMap<>(Map.of(".litmus", reproducer.text()));
    reproducer.variant().ifPresent(variant -> files.put("-variant.litmus", variant));
    try {
      String stem = new ArtifactFolder(folder).save(reproducer.name(), files);
      terminal.tell("  shrunk to " + stem + ".litmus");
    } catch (UsageException e) {
      terminal.tell("  " + e.getMessage());
      terminal.tell(
          List.of(), (reproducer.text() + reproducer.variant().orElse("")).lines().toList());
    }
  }

  private static String cost() {
    String time =
        ProcessHandle.current()
            .info()
            .totalCpuDuration()
            .map(Duration::toSeconds)
            .map(seconds -> seconds + " s of CPU time")
            .orElse("Run");
    return time
        + " on "
        + System.getProperty("os.name")
        + " ("
        + System.getProperty("os.arch")
        + ", "
        + Runtime.getRuntime().availableProcessors()
        + " cores), with Java "
        + Runtime.version().feature()
        + ".";
  }
}
