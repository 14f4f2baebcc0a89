package org.powercheck.cli.outcomes;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.powercheck.check.CheckOptions;
import org.powercheck.cli.io.ArtifactFolder;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.io.UsageException;
import org.powercheck.cli.options.ProgramOptions;
import org.powercheck.cli.options.SearchOptions;
import org.powercheck.cli.options.SuiteOptions;
import org.powercheck.cli.result.Format;
import org.powercheck.cli.result.ResultPrinter;
import org.powercheck.cli.run.Attempt;
import org.powercheck.cli.run.Subcommand;
import org.powercheck.cli.run.SuiteRunner;
import org.powercheck.outcomes.Outcomes;
import org.powercheck.outcomes.Run;
import org.powercheck.power.Model;
import org.powercheck.report.json.Json;
import org.powercheck.report.json.WitnessJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code powercheck outcomes}. */
@Command(
    name = "outcomes",
    description = {
      "List the final states that Power can produce, and evaluate each test's condition.",
      ""
    },
    footer = {
      "  powercheck outcomes MP.litmus",
      "  powercheck outcomes --format herd @all > results.log",
      "  powercheck outcomes --condition-only --format csv --witness-dir witnesses suite"
    })
public final class OutcomesCommand implements Subcommand {
  @Option(
      names = "--format",
      paramLabel = "text|jsonl|csv|herd",
      description = "How results are printed. Default: text.")
  private Style format = Style.TEXT;

  @Option(
      names = "--condition-only",
      description = "Find only whether the condition holds never, sometimes or always.")
  private boolean conditionOnly;

  @Option(
      names = "--witness-dir",
      paramLabel = "DIR",
      description =
          "Save a run that reaches each condition there as .json. Nothing is overwritten.")
  private @Nullable Path witnessDir;

  @Mixin private SuiteOptions paths = new SuiteOptions();
  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private ProgramOptions programs = new ProgramOptions();

  private ExitCode code = ExitCode.OK;

  /** The values of {@code --format}: those of every command, and herd7's log. */
  enum Style {
    TEXT,
    JSONL,
    CSV,
    HERD
  }

  @Override
  public ExitCode run(Context context) {
    Terminal terminal = context.terminal();
    SuiteRunner runner = paths.runner(terminal);
    CheckOptions options = search.forJobs(runner.jobs(), terminal);
    Outcomes.Detail detail =
        conditionOnly ? Outcomes.Detail.CONDITION_ONLY : Outcomes.Detail.STATES;
    Optional<ArtifactFolder> folder = Optional.ofNullable(witnessDir).map(ArtifactFolder::new);
    Consumer<OutcomesView> printer =
        format == Style.HERD
            ? view -> HerdLog.print(view, terminal)
            : ResultPrinter.begin(terminal, Format.valueOf(format.name()), OutcomesView.COLUMNS)
                ::print;
    OutcomesSummary summary = new OutcomesSummary();
    try (Outcomes outcomes = new Outcomes()) {
      runner.<ProgramOutcomes>run(
          programs.reading(),
          options,
          job ->
              new ProgramOutcomes(
                  job.program(),
                  outcomes.find(job.program(), job.search(), detail, () -> false),
                  !conditionOnly),
          attempt -> {
            OutcomesView view = new OutcomesView(attempt);
            printer.accept(view);
            summary.add(view);
            code = code.max(view.code());
            if (folder.isPresent() && attempt instanceof Attempt.Done<ProgramOutcomes> done) {
              save(done, options.model(), folder.get(), context);
            }
          });
    }
    if (runner.inputs().size() > 1) {
      terminal.tell(summary.totals());
    }
    return code;
  }

  /** A witness that cannot be saved raises the exit code, but does not stop the rest. */
  private void save(
      Attempt.Done<ProgramOutcomes> done, Model model, ArtifactFolder folder, Context context) {
    Optional<Run> witness = done.value().result().witness();
    if (witness.isEmpty()) {
      return;
    }
    Run run = witness.get();
    Json.Fields fields =
        WitnessJson.ofRun(
            done.value().program(),
            model,
            run.computation(),
            run.trace(),
            programs.reading().defines());
    String text =
        Json.line(
            json -> {
              json.writeStringField("file", done.file());
              fields.writeTo(json);
            });
    try {
      folder.save(done.name(), Map.of(".json", text));
    } catch (UsageException unwritable) {
      code = code.max(context.fail(Failure.of(done.file(), "", unwritable)));
    }
  }
}
