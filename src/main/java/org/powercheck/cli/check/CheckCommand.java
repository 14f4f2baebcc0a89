package org.powercheck.cli.check;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.Checker;
import org.powercheck.check.Engine;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.io.UsageException;
import org.powercheck.cli.options.DegreeOption;
import org.powercheck.cli.options.ProgramOptions;
import org.powercheck.cli.options.PropertyOption;
import org.powercheck.cli.options.SearchOptions;
import org.powercheck.cli.options.SuiteOptions;
import org.powercheck.cli.result.Format;
import org.powercheck.cli.result.ResultPrinter;
import org.powercheck.cli.run.Subcommand;
import org.powercheck.cli.run.SuiteRunner;
import org.powercheck.cli.suite.Input;
import org.powercheck.cli.suite.Suite;
import org.powercheck.syntax.SyntaxException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code powercheck check}. */
@Command(
    name = "check",
    addMethodSubcommands = false,
    description = {
      "Decide whether programs are robust, and whether an assertion can fail or a thread hang on Power.",
      ""
    },
    footer = {
      "  powercheck check MP.litmus",
      "  powercheck check --property assertions,liveness lock.pwr",
      "  powercheck check --engine explicit -D N=3 lock.pwr",
      "  powercheck check --format jsonl --witness-dir witnesses suite",
      "  powercheck check --expect suite/expected.tsv --junit results.xml --shard 1/4 suite"
    })
public final class CheckCommand implements Subcommand {
  @Mixin private PropertyOption properties = new PropertyOption();

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description =
          "both, smt, explicit or automaton. Default: both, in which the SMT and the explicit"
              + " engine check each other.")
  private Engine engine = Engine.BOTH;

  @Option(
      names = "--format",
      paramLabel = "text|jsonl|csv",
      description = "How results are printed. Default: text.")
  private Format format = Format.TEXT;

  @Option(
      names = {"-v", "--verbose"},
      description = "Show each engine's answer, and a witness's whole computation.")
  private boolean verbose;

  @Option(
      names = "--expect",
      paramLabel = "TSV",
      description = "Compare with a table of expected answers; exit 0 if all match.")
  private @Nullable String table;

  @Option(
      names = "--no-reduction",
      paramLabel = "NAME",
      split = ",",
      completionCandidates = Reductions.class,
      description = "Switch off a reduction: ${COMPLETION-CANDIDATES}.")
  private List<String> disabledReductions = new ArrayList<>();

  @Mixin private SuiteOptions paths = new SuiteOptions();
  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private DegreeOption degree = new DegreeOption();
  @Mixin private ProgramOptions programs = new ProgramOptions();
  @Mixin private RecordOptions records = new RecordOptions();

  /** The values of {@code --no-reduction}. */
  static final class Reductions implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Checker.reductions().stream().sorted().iterator();
    }
  }

  @Override
  public ExitCode run(Context context) throws IOException {
    Terminal terminal = context.terminal();
    Suite suite = paths.find(terminal);
    SuiteRunner runner = paths.runner(suite, terminal);
    CheckOptions options = options(runner.jobs(), terminal);
    Questions questions = new Questions(options.properties());
    List<Input> read = new ArrayList<>(suite.inputs());
    Optional<Expectations> expectations = Optional.empty();
    if (table != null) {
      Input input = Input.of(table, terminal.in());
      read.add(input);
      try {
        expectations = Optional.of(new Expectations(input, suite.inputs(), questions));
      } catch (IOException | SyntaxException e) {
        return context.fail(Failure.of(table, "", e));
      }
    }
    expectations.ifPresent(rows -> rows.notices().forEach(terminal::notice));
    List<CheckRecorder> recorders =
        records.open(read, options, programs.reading().defines(), terminal);
    ResultPrinter printer = ResultPrinter.begin(terminal, format, CheckView.COLUMNS);
    CheckRun run =
        new CheckRun(
            terminal,
            printer,
            new CheckView.Style(questions, verbose, programs.reading().defines()),
            recorders,
            expectations);
    try (Checker checker = context.checkers().get()) {
      runner.run(
          programs.reading(),
          options,
          job -> {
            CheckResult result = checker.check(job.program(), job.search());
            return new Checked(
                job.program(), result, PropertyAnswer.to(questions, job.program(), result));
          },
          run::add);
    }
    return run.finish(suite);
  }

  private CheckOptions options(int jobs, Terminal terminal) {
    for (String name : disabledReductions) {
      if (!Checker.reductions().contains(name)) {
        throw new UsageException(
            "no reduction is named '"
                + name
                + "'; there are "
                + String.join(", ", new Reductions()));
      }
    }
    CheckOptions options = properties.applyTo(search.forJobs(jobs, terminal));
    return options
        .withDegree(degree.given().orElse(options.degree()))
        .withEngine(engine)
        .withDisabledReductions(Set.copyOf(disabledReductions));
  }
}
