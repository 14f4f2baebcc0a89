package org.powercheck.cli.check;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.powercheck.check.Assertions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.EngineReport;
import org.powercheck.check.Property;
import org.powercheck.check.Status;
import org.powercheck.check.Verdict;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.options.Converters;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Node;
import org.powercheck.program.SourceSpan;
import org.powercheck.report.explain.FailureText;
import org.powercheck.report.json.Json;
import org.powercheck.report.json.WitnessJson;

/** The fields that {@code check --format jsonl} prints after {@code file} and {@code name}. */
record CheckJson(JsonGenerator json, Questions questions, Map<String, Long> defines) {
  void write(Checked checked) throws IOException {
    CheckResult result = checked.result();
    json.writeStringField("verdict", result.verdict().label());
    json.writeBooleanField("crossChecked", result.crossChecked());
    json.writeStringField("basis", result.basis());
    if (result.verdict() != Verdict.ROBUST && result.verdict() != Verdict.NOT_ROBUST) {
      json.writeStringField(
          "message",
          checked.answer(Property.ROBUSTNESS).map(PropertyAnswer::reason).orElse(result.basis()));
    }
    writeEngines(Property.ROBUSTNESS, result.engines());
    if (checked.answer(Property.ASSERTIONS).isPresent() || questions.names(Property.ASSERTIONS)) {
      Json.writeObject(json, "assertions", inner -> writeAssertions(checked));
    }
    Optional<PropertyAnswer> liveness = checked.answer(Property.LIVENESS);
    if (liveness.isPresent()) {
      json.writeObjectFieldStart("liveness");
      if (liveness.get().status() != Status.HOLD) {
        json.writeStringField("message", message(liveness.get()));
      }
      writeOnPower(liveness.get());
      json.writeEndObject();
    }
    if (result.witness().isPresent()) {
      Json.writeObject(json, "witness", WitnessJson.of(result.witness().get(), defines));
    }
  }

  /** Writes the fields for a file on which no engine came to an end. */
  void write(Failure failure) throws IOException {
    json.writeStringField("verdict", failure.label());
    json.writeBooleanField("crossChecked", false);
    json.writeStringField("message", failure.message());
    writeEngines(Property.ROBUSTNESS, List.of());
  }

  private void writeEngines(Property property, List<EngineReport> engines) throws IOException {
    json.writeObjectFieldStart("engines");
    for (EngineReport engine : engines) {
      json.writeObjectFieldStart(engine.name());
      json.writeStringField(
          "verdict",
          property == Property.ROBUSTNESS
              ? engine.verdict().label()
              : PropertyAnswer.statusOf(engine.verdict()).label());
      json.writeNumberField("millis", engine.millis());
      for (Map.Entry<String, Long> figure : engine.figures().entrySet()) {
        json.writeNumberField(figure.getKey(), figure.getValue());
      }
      if (engine.query().isPresent()) {
        json.writeStringField("query", engine.query().get());
      }
      if (engine.limit().isPresent()) {
        json.writeStringField("limit", Converters.label(engine.limit().get()));
      }
      if (engine.message().isPresent()) {
        json.writeStringField("message", engine.message().get());
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private void writeAssertions(Checked checked) throws IOException {
    Assertions underSc = checked.result().assertions();
    json.writeStringField("status", underSc.label());
    PropertyAnswer answer = checked.answer(Property.ASSERTIONS).orElse(null);
    json.writeBooleanField("holdsOnPower", answer == null || answer.status() == Status.HOLD);
    if (answer == null) {
      json.writeStringField("power", Status.HOLD.label());
      json.writeStringField("basis", CheckView.NO_ASSERTIONS);
      return;
    }
    if (underSc instanceof Assertions.Fail fail) {
      json.writeStringField("message", fail.message());
      json.writeArrayFieldStart("run");
      for (Node node : fail.run()) {
        json.writeStartObject();
        WitnessJson.writeNode(json, checked.program(), node);
        json.writeEndObject();
      }
      json.writeEndArray();
    } else if (answer.status() != Status.HOLD) {
      json.writeStringField("message", message(answer));
    } else if (underSc instanceof Assertions.Unknown unknown) {
      json.writeStringField("message", unknown.message());
    }
    if (!checked.unreached().isEmpty()) {
      json.writeArrayFieldStart("unreached");
      for (SourceSpan span : checked.unreached()) {
        json.writeStartObject();
        if (span.file().isPresent()) {
          json.writeStringField("file", span.file().get());
        }
        json.writeNumberField("line", span.line());
        json.writeStringField("text", span.text());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    writeOnPower(answer);
  }

  private static String message(PropertyAnswer answer) {
    return answer.status() == Status.FAIL
            && answer.evidence().orElse(null) instanceof Counterexample failed
        ? String.join(" ", FailureText.sentences(failed))
        : answer.reason();
  }

  private void writeOnPower(PropertyAnswer answer) throws IOException {
    json.writeStringField("power", answer.status().label());
    json.writeStringField("basis", answer.basis());
    json.writeBooleanField("crossChecked", answer.crossChecked());
    if (answer.bound() > 0) {
      json.writeNumberField("bound", answer.bound());
    }
    writeEngines(answer.property(), answer.engines());
    if (answer.evidence().isPresent()) {
      Json.writeObject(json, "witness", WitnessJson.of(answer.evidence().get(), defines));
    }
  }
}
