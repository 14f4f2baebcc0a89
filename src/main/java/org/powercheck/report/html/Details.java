package org.powercheck.report.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.powercheck.power.Edge;
import org.powercheck.power.Event;
import org.powercheck.power.Node;
import org.powercheck.power.Witness;
import org.powercheck.program.SourceSpan;
import org.powercheck.report.explain.EventText;
import org.powercheck.report.explain.Explanation;
import org.powercheck.report.explain.Labels;
import org.powercheck.report.picture.Svg;

/** What the page shows of one violation, as the JSON that its script reads. */
final class Details {
  private Details() {}

  static void write(JsonGenerator json, Witness witness) throws IOException {
    json.writeStartObject();
    json.writeStringField("source", witness.program().source());
    json.writeStringField("picture", Svg.of(witness));
    json.writeArrayFieldStart("sentences");
    for (String sentence : new Explanation(witness).sentences()) {
      json.writeString(sentence);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("cycle");
    for (Edge edge : witness.cycle()) {
      json.writeStartObject();
      span(json, witness.trace().node(edge.from()));
      json.writeEndObject();
    }
    json.writeEndArray();
    parts(json, witness);
    json.writeEndObject();
  }

  private static void parts(JsonGenerator json, Witness witness) throws IOException {
    Labels labels = new Labels(witness.program());
    EventText steps = new EventText(witness);
    json.writeArrayFieldStart("parts");
    for (List<Event> part : witness.computation().parts()) {
      json.writeStartArray();
      for (Event event : part) {
        Node node = witness.trace().node(event.of());
        json.writeStartObject();
        json.writeStringField("box", Svg.elementId(node.id()));
        json.writeStringField("thread", labels.thread(node.id().thread()));
        span(json, node);
        json.writeStringField("action", steps.action(event));
        json.writeBooleanField(
            "minor", event instanceof Event.Fetch || labels.effect(node).isEmpty());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  private static void span(JsonGenerator json, Node node) throws IOException {
    SourceSpan span = node.instruction().source();
    json.writeNumberField("line", span.line());
    json.writeNumberField("column", span.column());
    json.writeStringField("text", span.text());
  }
}
