package org.powercheck.cli.fence;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.powercheck.check.Property;
import org.powercheck.fence.Fence;
import org.powercheck.fence.FenceResult;
import org.powercheck.fence.FencedText;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Edge;
import org.powercheck.power.Evidence;
import org.powercheck.power.Node;
import org.powercheck.program.SourceSpan;
import org.powercheck.report.explain.Explanation;
import org.powercheck.report.explain.FailureText;
import org.powercheck.report.explain.Labels;
import org.powercheck.report.json.Json;
import org.powercheck.syntax.FencePlace;

/** A result of {@code fence} as a line of JSON, as {@code docs/fence.md} describes it. */
final class FenceJson {
  private FenceJson() {}

  static void write(JsonGenerator json, FenceView view) throws IOException {
    json.writeStringField("verdict", view.verdict());
    json.writeNumberField("millis", view.millis());
    FenceResult.Repaired repair = view.repaired().orElse(null);
    boolean optimal = repair != null && repair.optimal();
    json.writeBooleanField("optimal", optimal);
    if (!optimal) {
      json.writeStringField("message", view.reason());
    }
    json.writeBooleanField("proved", repair != null);
    for (Property property : List.of(Property.ASSERTIONS, Property.LIVENESS)) {
      Optional<String> answer = view.onPower(property);
      if (answer.isPresent()) {
        Json.writeObject(
            json, property.label(), inner -> inner.writeStringField("power", answer.get()));
      }
    }
    if (repair != null) {
      writeChoice(json, repair, view.output());
    }
    Optional<FenceResult.Candidate> candidate = view.attempt().result().flatMap(Repair::candidate);
    if (candidate.isPresent()) {
      json.writeObjectFieldStart("candidate");
      json.writeNumberField("bound", candidate.get().bound());
      writeChoice(json, candidate.get(), view.output());
      json.writeEndObject();
    }
    Optional<Evidence> remaining = view.attempt().result().flatMap(Repair::remaining);
    if (remaining.isPresent()) {
      Json.writeObject(json, "remains", inner -> writeRun(inner, remaining.get()));
    }
  }

  private static void writeChoice(JsonGenerator json, FencedText repair, Optional<String> output)
      throws IOException {
    json.writeNumberField("cost", repair.cost());
    json.writeNumberField("lowerBound", repair.lowerBound());
    json.writeArrayFieldStart("fences");
    for (Fence fence : repair.fences()) {
      json.writeStartObject();
      json.writeStringField("fence", fence.barrier().mnemonic());
      json.writeNumberField("cost", fence.cost());
      writePlace(json, fence.place());
      if (fence.place().origin().isPresent()) {
        json.writeStringField("c11", FenceText.spelling(fence.barrier()));
      }
      if (fence.evidence().isPresent()) {
        Json.writeObject(json, "prevents", inner -> writeRun(inner, fence.evidence().get()));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("dropped");
    for (FencePlace place : repair.dropped()) {
      json.writeStartObject();
      writePlace(json, place);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeStringField(output.isPresent() ? "output" : "text", output.orElse(repair.text()));
  }

  private static void writePlace(JsonGenerator json, FencePlace place) throws IOException {
    json.writeStringField("thread", place.thread());
    if (place.origin().isPresent()) {
      json.writeStringField("file", place.origin().get().file());
      json.writeStringField("assembly", place.origin().get().instruction().text());
    }
    json.writeNumberField("line", place.line());
    json.writeNumberField("column", place.column());
    json.writeStringField("place", place.description());
    if (place.existing().isPresent()) {
      json.writeStringField("was", place.existing().get().mnemonic());
    }
  }

  private static void writeRun(JsonGenerator json, Evidence witness) throws IOException {
    if (witness instanceof Counterexample failed) {
      json.writeStringField("failure", String.join(" ", FailureText.sentences(failed)));
    }
    Explanation explanation = new Explanation(witness);
    if (explanation.shape().isPresent()) {
      json.writeStringField("shape", explanation.shape().get());
    }
    Labels labels = new Labels(witness.program());
    json.writeArrayFieldStart("cycle");
    for (Edge edge : explanation.cycle()) {
      Node node = witness.trace().node(edge.from());
      json.writeStartObject();
      json.writeStringField("thread", labels.thread(node.id().thread()));
      SourceSpan span = node.instruction().source();
      if (span.origin().isPresent()) {
        json.writeStringField("file", span.origin().get().file());
      }
      json.writeNumberField("line", span.line());
      json.writeStringField("access", labels.effect(node));
      json.writeStringField("edge", edge.kind().label());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeStringField("explanation", String.join(" ", explanation.sentences()));
  }
}
