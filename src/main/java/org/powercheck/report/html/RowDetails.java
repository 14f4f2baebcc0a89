package org.powercheck.report.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Event;
import org.powercheck.power.Evidence;
import org.powercheck.power.Node;
import org.powercheck.report.explain.EventText;
import org.powercheck.report.explain.Explanation;
import org.powercheck.report.explain.FailureText;
import org.powercheck.report.explain.Labels;
import org.powercheck.report.picture.Svg;

/** What the page shows of one row when it is opened, as the JSON that its script reads. */
final class RowDetails {
  private RowDetails() {}

  static void write(JsonGenerator json, ReportRow row) throws IOException {
    json.writeStartObject();
    json.writeStringField(
        "text", String.join("\n", row.text().stream().map(Labels::printable).toList()));
    json.writeArrayFieldStart("runs");
    for (Evidence run : row.runs()) {
      run(json, run);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void run(JsonGenerator json, Evidence witness) throws IOException {
    Explanation explanation = new Explanation(witness);
    json.writeStartObject();
    json.writeStringField("title", explanation.title());
    SourcePane source = new SourcePane(witness);
    source.write(json);
    json.writeStringField("picture", Svg.of(witness));
    json.writeArrayFieldStart("sentences");
    if (witness instanceof Counterexample failed) {
      for (String sentence : FailureText.sentences(failed)) {
        json.writeString(sentence);
      }
    }
    for (String sentence : explanation.sentences()) {
      json.writeString(sentence);
    }
    json.writeEndArray();
    List<Node> marked = new ArrayList<>(explanation.decisiveLoads());
    explanation.failedAssertion().ifPresent(marked::add);
    explanation.cycle().forEach(edge -> marked.add(witness.trace().node(edge.from())));
    json.writeArrayFieldStart("marked");
    for (Node node : marked) {
      json.writeStartObject();
      source.locate(json, node);
      json.writeEndObject();
    }
    json.writeEndArray();
    parts(json, witness, source);
    json.writeEndObject();
  }

  private static void parts(JsonGenerator json, Evidence witness, SourcePane source)
      throws IOException {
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
        source.locate(json, node);
        json.writeStringField("place", Labels.place(node));
        json.writeStringField("action", steps.action(event) + Labels.instruction(node));
        json.writeBooleanField(
            "minor", event instanceof Event.Fetch || labels.effect(node).isEmpty());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }
}
