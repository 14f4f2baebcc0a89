package org.powercheck.cli.fence;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.Checker;
import org.powercheck.check.Property;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.io.UsageException;
import org.powercheck.cli.options.Converters;
import org.powercheck.cli.options.ProgramOptions;
import org.powercheck.cli.options.PropertyOption;
import org.powercheck.cli.options.SearchOptions;
import org.powercheck.cli.options.SuiteOptions;
import org.powercheck.cli.result.Format;
import org.powercheck.cli.result.ResultPrinter;
import org.powercheck.cli.run.Attempt;
import org.powercheck.cli.run.Job;
import org.powercheck.cli.run.Subcommand;
import org.powercheck.cli.run.SuiteRunner;
import org.powercheck.cli.suite.Suite;
import org.powercheck.fence.FenceOptions;
import org.powercheck.fence.FenceResult;
import org.powercheck.fence.Fencer;
import org.powercheck.program.Barrier;
import org.powercheck.syntax.SyntaxException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code powercheck fence}. */
@Command(
    name = "fence",
    description = {"Add the cheapest fences that make a program robust, or correct on Power.", ""},
    footer = {
      "  powercheck fence peterson.pwr -o peterson-fenced.pwr",
      "  powercheck fence --property assertions,liveness lock.pwr",
      "  powercheck fence --weaken --cost sync=10,lwsync=3 lock.litmus",
      "  powercheck fence --format csv --output-dir repaired suite"
    })
public final class FenceCommand implements Subcommand {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description =
          "Write the repaired program here. Otherwise, in the text format, it goes to standard"
              + " output and the fences to standard error.")
  private @Nullable Path output;

  @Option(
      names = "--output-dir",
      paramLabel = "DIR",
      description = "Write each repaired program into a folder, under its file's name.")
  private @Nullable Path folder;

  @Option(
      names = "--cost",
      paramLabel = "FENCE=N",
      split = ",",
      converter = {Mnemonic.class, Converters.Positive.class},
      description = "What a fence costs. Default: sync=3,lwsync=2,isync=1,eieio=2.")
  private Map<Barrier, Integer> costs = new LinkedHashMap<>();

  @Option(
      names = "--weaken",
      description = "Weaken or drop the program's own fences, as far as it keeps the properties.")
  private boolean weaken;

  @Option(
      names = "--format",
      paramLabel = "text|jsonl|csv",
      description = "How results are printed. Default: text.")
  private Format format = Format.TEXT;

  @Mixin private PropertyOption properties = new PropertyOption();
  @Mixin private SuiteOptions paths = new SuiteOptions();
  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private ProgramOptions programs = new ProgramOptions();

  private ExitCode code = ExitCode.OK;

  /** A barrier's name. */
  static final class Mnemonic implements ITypeConverter<Barrier> {
    @Override
    public Barrier convert(String text) throws Exception {
      return Converters.choice(Barrier.class).convert(text);
    }
  }

  @Override
  public ExitCode run(Context context) throws IOException {
    Terminal terminal = context.terminal();
    Suite suite = paths.find(terminal);
    SuiteRunner runner = paths.runner(suite, terminal);
    CheckOptions limits = properties.applyTo(search.forJobs(runner.jobs(), terminal));
    FenceOptions options = options();
    FenceOutput destination =
        FenceOutput.of(output, folder, format, suite.inputs().size(), terminal);
    ResultPrinter printer = ResultPrinter.begin(terminal, format, FenceView.COLUMNS);
    try (Checker checker = context.checkers().get()) {
      Fencer fencer = new Fencer(checker);
      runner.<Repair>run(
          programs.reading(),
          limits,
          job -> repair(fencer, job, options),
          attempt -> {
            FenceView view = save(attempt, destination, terminal);
            code = code.max(view.code());
            if (destination instanceof FenceOutput.ToStandardOutput) {
              printer.printAside(view);
            } else {
              printer.print(view);
            }
          });
    }
    return code;
  }

  /** A program that cannot be saved fails, and does not stop the rest. */
  private static FenceView save(
      Attempt<Repair> attempt, FenceOutput destination, Terminal terminal) {
    Repair repair = attempt.result().orElse(null);
    try {
      return new FenceView(
          attempt,
          repair == null
              ? Optional.empty()
              : repair
                  .textToSave()
                  .flatMap(text -> destination.save(attempt.file(), repair.job(), text)));
    } catch (UsageException e) {
      Failure failure = Failure.of(attempt.file(), "", e);
      terminal.tell(failure);
      return new FenceView(
          new Attempt.Failed<>(attempt.file(), attempt.name(), failure), Optional.empty());
    }
  }

  private static Repair repair(Fencer fencer, Job job, FenceOptions options)
      throws SyntaxException {
    long start = System.nanoTime();
    FenceResult result =
        fencer.repair(
            job.program().source(), options.withSearch(job.search()).withReading(job.reading()));
    Set<Property> goals = job.search().properties().orElse(Set.of(Property.ROBUSTNESS));
    return new Repair(result, job, goals, TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
  }

  private FenceOptions options() {
    FenceOptions options = FenceOptions.defaults().withWeakening(weaken);
    try {
      for (Map.Entry<Barrier, Integer> cost : costs.entrySet()) {
        options = options.withCost(cost.getKey(), cost.getValue());
      }
    } catch (IllegalArgumentException e) {
      throw new UsageException("--cost: " + e.getMessage());
    }
    return options;
  }
}
