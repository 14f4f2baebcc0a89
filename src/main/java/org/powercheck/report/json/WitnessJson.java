package org.powercheck.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.powercheck.power.Computation;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Edge;
import org.powercheck.power.Effect;
import org.powercheck.power.Event;
import org.powercheck.power.Evidence;
import org.powercheck.power.Failure;
import org.powercheck.power.Model;
import org.powercheck.power.Node;
import org.powercheck.power.Occurrence;
import org.powercheck.power.Trace;
import org.powercheck.power.Witness;
import org.powercheck.program.Location;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;
import org.powercheck.program.SourceSpan;
import org.powercheck.report.explain.Explanation;

/** Writes the witness format of {@code docs/witness.md}. {@link StatedWitness} reads it. */
public final class WitnessJson {
  /** The newest version of the format. Each file gets the oldest version that knows its claim. */
  public static final int VERSION = 2;

  static final String INITIAL = "initial";

  private WitnessJson() {}

  /**
   * Returns the fields of a violation, failure or hang, in a program that was read with these
   * constants.
   */
  public static Json.Fields of(Evidence witness, Map<String, Long> defines) {
    return json -> {
      writeHead(json, Claim.of(witness), witness.program(), witness.model(), defines);
      if (witness instanceof Counterexample failed) {
        writeFailure(json, failed);
      }
      writeParts(json, witness.computation());
      writeTrace(json, witness.program(), witness.trace());
      List<Edge> cycle =
          witness instanceof Witness violation
              ? violation.cycle()
              : new Explanation(witness).cycle();
      if (cycle.isEmpty()) {
        return;
      }
      json.writeArrayFieldStart("cycle");
      for (Edge edge : cycle) {
        json.writeStartObject();
        json.writeStringField("edge", edge.kind().label());
        writeReference(json, "from", edge.from());
        writeReference(json, "to", edge.to());
        json.writeEndObject();
      }
      json.writeEndArray();
    };
  }

  /** Returns the fields of a replayed computation that claims only that Power can run it. */
  public static Json.Fields ofRun(
      Program program,
      Model model,
      Computation computation,
      Trace trace,
      Map<String, Long> defines) {
    return json -> {
      writeHead(json, Claim.RUN, program, model, defines);
      writeParts(json, computation);
      writeTrace(json, program, trace);
    };
  }

  private static void writeHead(
      JsonGenerator json, Claim claim, Program program, Model model, Map<String, Long> defines)
      throws IOException {
    json.writeNumberField("version", claim.version());
    json.writeStringField("claim", claim.label());
    json.writeStringField("program", program.name());
    json.writeStringField("model", label(model));
    if (program.compilation().isPresent()) {
      StatedCompilation.write(json, program.compilation().get());
    } else if (!defines.isEmpty()) {
      json.writeObjectFieldStart("defines");
      for (Map.Entry<String, Long> define : new TreeMap<>(defines).entrySet()) {
        Json.writeLong(json, define.getKey(), define.getValue());
      }
      json.writeEndObject();
    }
  }

  static String label(Model model) {
    return model.name().toLowerCase(Locale.ROOT);
  }

  /** Writes the field {@code failure}: what goes wrong in the computation. */
  static void writeFailure(JsonGenerator json, Counterexample run) throws IOException {
    json.writeObjectFieldStart("failure");
    if (run.failure() instanceof Failure.Assertion assertion) {
      json.writeStringField("kind", "assertion");
      writeNode(json, run.program(), assertion.at());
      json.writeStringField("message", assertion.message());
    } else if (run.failure() instanceof Failure.Hang hang) {
      json.writeStringField("kind", "hang");
      json.writeArrayFieldStart("waits");
      for (Failure.Round round : hang.waits()) {
        json.writeStartObject();
        writeOccurrence(json, round.nodes().get(0).id());
        json.writeEndObject();
      }
      json.writeEndArray();
    } else {
      json.writeStringField("kind", "condition");
      json.writeObjectFieldStart("state");
      for (Observable observable : run.program().question().observed()) {
        writeValue(
            json, run.program(), observable, run.trace().finalValue(run.program(), observable));
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  /** Writes a field of a final state: a number, or a string for what is shown by name. */
  public static void writeValue(
      JsonGenerator json, Program program, Observable observable, long value) throws IOException {
    String text = program.show(value, observable.type());
    if (text.equals(Long.toString(value))) {
      Json.writeLong(json, observable.name(), value);
    } else {
      json.writeStringField(observable.name(), text);
    }
  }

  private static void writeParts(JsonGenerator json, Computation computation) throws IOException {
    json.writeArrayFieldStart("parts");
    for (List<Event> part : computation.parts()) {
      json.writeStartArray();
      for (Event event : part) {
        json.writeStartObject();
        writeEvent(json, event);
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  private static void writeEvent(JsonGenerator json, Event event) throws IOException {
    if (event instanceof Event.Fetch fetch) {
      startEvent(json, "fetch", event);
      json.writeNumberField("instruction", fetch.instruction());
    } else if (event instanceof Event.Load load) {
      startEvent(json, "load", event);
      Json.writeLong(json, "address", load.address());
      writeReference(json, "source", load.source());
    } else if (event instanceof Event.CommitStore store) {
      startEvent(json, "store", event);
      Json.writeLong(json, "address", store.address());
      Json.writeLong(json, "key", store.key());
    } else if (event instanceof Event.Propagate propagate) {
      startEvent(json, "propagate", event);
      json.writeNumberField("to", propagate.to());
    } else {
      startEvent(json, event instanceof Event.Commit ? "commit" : "acknowledge", event);
    }
  }

  private static void startEvent(JsonGenerator json, String kind, Event event) throws IOException {
    json.writeStringField("event", kind);
    writeOccurrence(json, event.of());
  }

  /** Writes the field {@code trace}: each thread's executed instructions. */
  static void writeTrace(JsonGenerator json, Program program, Trace trace) throws IOException {
    json.writeArrayFieldStart("trace");
    for (List<Node> thread : trace.threads()) {
      json.writeStartArray();
      for (Node node : thread) {
        json.writeStartObject();
        writeNode(json, program, node);
        if (node.effect() instanceof Effect.Failed) {
          json.writeBooleanField("spurious", trace.isSpuriousFailure(node));
        }
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  /** Writes the fields of an executed instruction. */
  public static void writeNode(JsonGenerator json, Program program, Node node) throws IOException {
    writeOccurrence(json, node.id());
    json.writeNumberField("instruction", node.instructionId());
    SourceSpan span = node.instruction().source();
    json.writeNumberField("line", span.line());
    json.writeStringField("text", span.text());
    if (span.origin().isPresent()) {
      json.writeStringField("file", span.origin().get().file());
      json.writeStringField("assembly", span.written().text());
    }
    if (node.effect() instanceof Effect.Read read) {
      writeAccess(json, "read", program, read.location());
      Json.writeLong(json, "value", read.value());
      writeReference(json, "source", read.source());
    } else if (node.effect() instanceof Effect.Write write) {
      writeAccess(json, "write", program, write.location());
      Json.writeLong(json, "value", write.value());
      Json.writeLong(json, "key", write.key());
    } else if (node.effect() instanceof Effect.Failed failed) {
      writeAccess(json, "failed", program, failed.location());
    }
  }

  private static void writeAccess(
      JsonGenerator json, String access, Program program, Location location) throws IOException {
    json.writeStringField("access", access);
    json.writeStringField("location", program.memory().nameOf(location.address()));
    Json.writeLong(json, "address", location.address());
  }

  private static void writeReference(JsonGenerator json, String name, Occurrence id)
      throws IOException {
    json.writeFieldName(name);
    if (id.isInitial()) {
      json.writeString(INITIAL);
    } else {
      json.writeStartObject();
      writeOccurrence(json, id);
      json.writeEndObject();
    }
  }

  private static void writeOccurrence(JsonGenerator json, Occurrence id) throws IOException {
    json.writeNumberField("thread", id.thread());
    json.writeNumberField("index", id.index());
  }
}
