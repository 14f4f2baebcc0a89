package org.powercheck.cli.fence;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.powercheck.fence.Fence;
import org.powercheck.fence.FenceResult;
import org.powercheck.power.Edge;
import org.powercheck.power.Node;
import org.powercheck.power.Witness;
import org.powercheck.program.SourceSpan;
import org.powercheck.report.explain.Explanation;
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
    if (repair != null) {
      writeRepair(json, repair);
      json.writeStringField(
          view.output().isPresent() ? "output" : "text", view.output().orElse(repair.text()));
    }
  }

  private static void writeRepair(JsonGenerator json, FenceResult.Repaired repair)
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
      if (fence.prevents().isPresent()) {
        Json.writeObject(json, "prevents", inner -> writeViolation(inner, fence.prevents().get()));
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
  }

  private static void writePlace(JsonGenerator json, FencePlace place) throws IOException {
    json.writeStringField("thread", place.thread());
    if (place.origin().isPresent()) {
      json.writeStringField("file", place.origin().get().file());
    }
    json.writeNumberField("line", place.line());
    json.writeNumberField("column", place.column());
    json.writeStringField("place", place.description());
    if (place.existing().isPresent()) {
      json.writeStringField("was", place.existing().get().mnemonic());
    }
  }

  private static void writeViolation(JsonGenerator json, Witness witness) throws IOException {
    Explanation explanation = new Explanation(witness);
    if (explanation.shape().isPresent()) {
      json.writeStringField("shape", explanation.shape().get());
    }
    Labels labels = new Labels(witness.program());
    json.writeArrayFieldStart("cycle");
    for (Edge edge : witness.cycle()) {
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
