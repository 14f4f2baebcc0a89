package org.powercheck.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Map;
import org.powercheck.check.Assertions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.EngineReport;
import org.powercheck.check.Verdict;
import org.powercheck.power.Node;
import org.powercheck.program.Program;

/** The fields that {@code check --format jsonl} prints after {@code file} and {@code name}. */
public final class ResultJson {
  private ResultJson() {}

  /** Returns the fields for a program that was read with these constants, and checked. */
  public static Json.Fields of(Program program, CheckResult result, Map<String, Long> defines) {
    return json -> {
      json.writeStringField("verdict", result.verdict().label());
      json.writeBooleanField("crossChecked", result.crossChecked());
      json.writeStringField("basis", result.basis());
      if (result.verdict() != Verdict.ROBUST && result.verdict() != Verdict.NOT_ROBUST) {
        json.writeStringField("message", result.basis());
      }
      json.writeObjectFieldStart("engines");
      for (EngineReport engine : result.engines()) {
        writeEngine(json, engine);
      }
      json.writeEndObject();
      if (!(result.assertions() instanceof Assertions.None)) {
        writeAssertions(json, program, result);
      }
      if (result.witness().isPresent()) {
        Json.writeObject(json, "witness", WitnessJson.of(result.witness().get(), defines));
      }
    };
  }

  /** Returns the fields for a file on which no engine came to an end. */
  public static Json.Fields ofFailure(String verdict, String message) {
    return json -> {
      json.writeStringField("verdict", verdict);
      json.writeBooleanField("crossChecked", false);
      json.writeStringField("message", message);
      json.writeObjectFieldStart("engines");
      json.writeEndObject();
    };
  }

  private static void writeEngine(JsonGenerator json, EngineReport engine) throws IOException {
    json.writeObjectFieldStart(engine.name());
    json.writeStringField("verdict", engine.verdict().label());
    json.writeNumberField("millis", engine.millis());
    for (Map.Entry<String, Long> figure : engine.figures().entrySet()) {
      json.writeNumberField(figure.getKey(), figure.getValue());
    }
    if (engine.message().isPresent()) {
      json.writeStringField("message", engine.message().get());
    }
    json.writeEndObject();
  }

  private static void writeAssertions(JsonGenerator json, Program program, CheckResult result)
      throws IOException {
    json.writeObjectFieldStart("assertions");
    json.writeStringField("status", result.assertions().label());
    json.writeBooleanField("holdsOnPower", result.holdsOnPower());
    if (result.assertions() instanceof Assertions.Unknown unknown) {
      json.writeStringField("message", unknown.message());
    } else if (result.assertions() instanceof Assertions.Fail fail) {
      json.writeStringField("message", fail.message());
      json.writeArrayFieldStart("run");
      for (Node node : fail.run()) {
        json.writeStartObject();
        WitnessJson.writeNode(json, program, node);
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }
}
