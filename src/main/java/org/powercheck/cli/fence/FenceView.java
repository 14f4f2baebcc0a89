package org.powercheck.cli.fence;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.powercheck.check.Verdict;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.result.ResultView;
import org.powercheck.cli.result.Words;
import org.powercheck.cli.run.Attempt;
import org.powercheck.cli.run.Job;
import org.powercheck.fence.FenceResult;
import org.powercheck.program.Compilation;

/**
 * What {@code fence} has to say about one file.
 *
 * @param output the file to which the repaired program was written
 */
record FenceView(Attempt<Repair> attempt, Optional<String> output) implements ResultView {
  static final List<String> COLUMNS =
      List.of("verdict", "fences", "cost", "optimal", "millis", "changes", "output", "basis");

  /** A result, and the program that it is for. */
  record Repair(FenceResult result, Job job, long millis) {}

  Optional<FenceResult.Repaired> repaired() {
    return attempt
        .result()
        .map(Repair::result)
        .filter(FenceResult.Repaired.class::isInstance)
        .map(FenceResult.Repaired.class::cast);
  }

  long millis() {
    return attempt.result().map(Repair::millis).orElse(0L);
  }

  /** Returns the verdict of the best program reached, spelt as {@code check} spells it. */
  String verdict() {
    return switch (code()) {
      case OK -> Verdict.ROBUST.label();
      case VIOLATION -> Verdict.NOT_ROBUST.label();
      case UNDECIDED -> Verdict.UNKNOWN.label();
      case BAD_INPUT, FAULT -> "error";
    };
  }

  @Override
  public String headline() {
    return repaired().map(FenceText::headline).orElse(Words.ofLabel(verdict()));
  }

  @Override
  public ExitCode code() {
    return attempt.fold(repair -> codeOf(repair.result()), Failure::code);
  }

  private static ExitCode codeOf(FenceResult result) {
    if (result instanceof FenceResult.Repaired) {
      return ExitCode.OK;
    }
    return result instanceof FenceResult.Impossible ? ExitCode.VIOLATION : ExitCode.UNDECIDED;
  }

  @Override
  public String reason() {
    return attempt.fold(repair -> repair.result().basis(), Failure::message);
  }

  @Override
  public List<String> details() {
    List<String> lines = new ArrayList<>();
    attempt.result().ifPresent(repair -> lines.addAll(FenceText.details(repair.result())));
    output.ifPresent(file -> lines.add("Written to " + file));
    return lines;
  }

  @Override
  public List<String> notices() {
    return repaired().map(FenceResult.Repaired::notices).orElse(List.of());
  }

  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    FenceJson.write(json, this);
  }

  @Override
  public List<String> cells() {
    Optional<FenceResult.Repaired> repair = repaired();
    return List.of(
        verdict(),
        repair.map(found -> Integer.toString(found.fences().size())).orElse(""),
        repair.map(found -> Long.toString(found.cost())).orElse(""),
        Boolean.toString(repair.map(FenceResult.Repaired::optimal).orElse(false)),
        Long.toString(millis()),
        repair.map(FenceText::changes).orElse(""),
        output.orElse(""),
        reason());
  }

  @Override
  public Optional<Compilation> compilation() {
    return attempt.result().flatMap(repair -> repair.job().program().compilation());
  }
}
