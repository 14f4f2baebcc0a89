package org.powercheck.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.powercheck.check.CheckOptions;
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
final class OutcomesCommand implements Subcommand {
  @Option(
      names = "--format",
      paramLabel = "text|jsonl|csv|herd",
      description = "How results are printed. Default: text.")
  private OutcomesPrinter.Style format = OutcomesPrinter.Style.TEXT;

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
  @Mixin private DefineOption constants = new DefineOption();

  private ExitCode code = ExitCode.OK;

  @Override
  public ExitCode run(Context context) {
    Terminal terminal = context.terminal();
    SuiteRunner runner = paths.runner(terminal);
    CheckOptions options = search.forJobs(runner.jobs(), terminal);
    Outcomes.Detail detail =
        conditionOnly ? Outcomes.Detail.CONDITION_ONLY : Outcomes.Detail.STATES;
    Optional<ArtifactFolder> folder = Optional.ofNullable(witnessDir).map(ArtifactFolder::new);
    OutcomesPrinter printer = new OutcomesPrinter(terminal, format);
    printer.begin();
    try (Outcomes outcomes = new Outcomes()) {
      runner.<OutcomesEntry>run(
          constants.defines(),
          (input, program) ->
              new OutcomesEntry(
                  program, outcomes.find(program, options, detail, () -> false), !conditionOnly),
          outcome -> {
            code = code.max(printer.print(outcome));
            if (folder.isPresent() && outcome instanceof Outcome.Done<OutcomesEntry> done) {
              save(done, options.model(), folder.get(), context);
            }
          });
    }
    if (runner.inputs().size() > 1) {
      terminal.tell(printer.totals());
    }
    return code;
  }

  /** A witness that cannot be saved raises the exit code, but does not stop the rest. */
  private void save(
      Outcome.Done<OutcomesEntry> done, Model model, ArtifactFolder folder, Context context) {
    Optional<Run> witness = done.value().result().witness();
    if (witness.isEmpty()) {
      return;
    }
    Run run = witness.get();
    Json.Fields fields =
        WitnessJson.ofRun(
            done.value().program(), model, run.computation(), run.trace(), constants.defines());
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
