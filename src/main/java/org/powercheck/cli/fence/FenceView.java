package org.powercheck.cli.fence;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.powercheck.check.Property;
import org.powercheck.check.Verdict;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.result.ResultView;
import org.powercheck.cli.run.Attempt;
import org.powercheck.fence.FenceResult;
import org.powercheck.program.Compilation;

/**
 * What {@code fence} has to say about one file.
 *
 * @param output the file to which the repaired program was written
 */
record FenceView(Attempt<Repair> attempt, Optional<String> output) implements ResultView {
  static final List<String> COLUMNS =
      List.of(
          "verdict",
          "fences",
          "cost",
          "optimal",
          "millis",
          "changes",
          "output",
          "basis",
          "assertions_on_power",
          "liveness_on_power");

  Optional<FenceResult.Repaired> repaired() {
    return attempt.result().flatMap(Repair::proved);
  }

  long millis() {
    return attempt.result().map(Repair::millis).orElse(0L);
  }

  /** Returns the verdict on robustness of the best program reached, spelt as by {@code check}. */
  String verdict() {
    return attempt.fold(
        repair ->
            switch (repair.status(Property.ROBUSTNESS)) {
              case HOLD -> Verdict.ROBUST.label();
              case FAIL -> Verdict.NOT_ROBUST.label();
              case UNKNOWN, DISAGREEMENT -> Verdict.UNKNOWN.label();
            },
        Failure::label);
  }

  /** Returns the answer about assertions or liveness, if the repair aims at that. */
  Optional<String> onPower(Property property) {
    return attempt
        .result()
        .filter(repair -> repair.goals().contains(property))
        .map(repair -> repair.status(property).label());
  }

  @Override
  public String headline() {
    return attempt.fold(FenceText::headline, Failure::label);
  }

  @Override
  public ExitCode code() {
    return attempt.fold(Repair::code, Failure::code);
  }

  @Override
  public String reason() {
    return attempt.fold(Repair::reason, Failure::message);
  }

  @Override
  public List<String> details() {
    List<String> lines =
        new ArrayList<>(attempt.result().map(FenceText::details).orElse(List.of()));
    output.ifPresent(
        file ->
            lines.add(
                (repaired().isPresent() ? "Written to " : "Written, though unproved, to ") + file));
    return lines;
  }

  @Override
  public Optional<Compilation> compilation() {
    return attempt.result().flatMap(repair -> repair.job().program().compilation());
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
    Optional<String> unproved =
        attempt
            .result()
            .flatMap(Repair::candidate)
            .map(
                found ->
                    "unproved: "
                        + (found.fences().isEmpty() && found.dropped().isEmpty()
                            ? "no change"
                            : FenceText.changes(found)));
    return List.of(
        verdict(),
        repair.map(found -> Integer.toString(found.fences().size())).orElse(""),
        repair.map(found -> Long.toString(found.cost())).orElse(""),
        Boolean.toString(repair.map(FenceResult.Repaired::optimal).orElse(false)),
        Long.toString(millis()),
        repair.map(FenceText::changes).or(() -> unproved).orElse(""),
        output.orElse(""),
        reason(),
        onPower(Property.ASSERTIONS).orElse(""),
        onPower(Property.LIVENESS).orElse(""));
  }
}
