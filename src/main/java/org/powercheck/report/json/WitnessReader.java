package org.powercheck.report.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.powercheck.power.Computation;
import org.powercheck.power.Edge;
import org.powercheck.power.Event;
import org.powercheck.power.Model;
import org.powercheck.power.Occurrence;
import org.powercheck.syntax.SyntaxException;

/** Reads the witness format. Fields that it does not know are left for later versions. */
final class WitnessReader {
  static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .build();

  /** Where Jackson's messages go on to name its own settings. */
  private static final String ADVICE_FOR_PROGRAMMERS = "(: enable `| \\(not recognized as one).*";

  private WitnessReader() {}

  static List<StatedWitness> read(String text) throws IOException, SyntaxException {
    List<StatedWitness> witnesses = new ArrayList<>();
    for (Field witness : unwrap(parse(text))) {
      witnesses.add(witness(witness));
    }
    return witnesses;
  }

  private static StatedWitness witness(Field witness) throws IOException {
    Field version = witness.get("version");
    if (version.longValue() > WitnessJson.VERSION) {
      throw new IOException(
          "the witness has format version "
              + version.longValue()
              + ", and this powercheck reads up to version "
              + WitnessJson.VERSION);
    }
    if (version.longValue() < 1) {
      throw version.expected("at least 1");
    }
    Claim claim =
        witness.has("claim")
            ? witness.get("claim").oneOf(List.of(Claim.values()), Claim::label)
            : Claim.VIOLATION;
    return new StatedWitness(
        claim,
        witness.get("model").oneOf(List.of(Model.values()), WitnessJson::label),
        witness.has("defines") ? defines(witness.get("defines")) : Map.of(),
        witness.has("compilation")
            ? Optional.of(StatedCompilation.read(witness.get("compilation")))
            : Optional.empty(),
        computation(witness.get("parts")),
        witness.has("trace") ? Optional.of(threads(witness.get("trace"))) : Optional.empty(),
        witness.has("cycle") ? Optional.of(cycle(witness.get("cycle"))) : Optional.empty(),
        witness.has("failure") ? Optional.of(witness.get("failure")) : Optional.empty());
  }

  private static JsonNode parse(String text) throws IOException, SyntaxException {
    try (JsonParser parser = MAPPER.createParser(text)) {
      JsonNode root = MAPPER.readTree(parser);
      if (root == null) {
        throw new IOException("the file is empty; expected a witness in JSON");
      }
      if (parser.nextToken() != null) {
        throw at(text, parser.currentTokenLocation(), "expected one witness, but more follows");
      }
      return root;
    } catch (JsonProcessingException e) {
      String cause =
          e instanceof JsonEOFException
              ? "it is cut off"
              : e.getOriginalMessage().replaceFirst(ADVICE_FOR_PROGRAMMERS, "");
      if (e.getLocation() == null) {
        throw new IOException("malformed JSON: " + cause, e);
      }
      throw at(text, e.getLocation(), "malformed JSON: " + cause);
    }
  }

  private static SyntaxException at(String text, JsonLocation place, String cause) {
    return SyntaxException.at(text, place.getLineNr(), place.getColumnNr(), cause);
  }

  /** Takes the witnesses out of a line of {@code check --format jsonl}. */
  private static List<Field> unwrap(JsonNode root) throws IOException {
    List<Field> witnesses = new ArrayList<>();
    for (String path : List.of("witness", "assertions.witness", "liveness.witness")) {
      JsonNode found = root.at("/" + path.replace('.', '/'));
      if (!found.isMissingNode()) {
        witnesses.add(new Field(path, found));
      }
    }
    if (witnesses.isEmpty() && root.has("verdict")) {
      throw new IOException("this result has no witness: its verdict is " + root.get("verdict"));
    }
    return witnesses.isEmpty() ? List.of(new Field("witness", root)) : witnesses;
  }

  private static Map<String, Long> defines(Field field) throws IOException {
    if (!field.node().isObject()) {
      throw field.expected("an object");
    }
    Map<String, Long> defines = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : field.node().properties()) {
      defines.put(entry.getKey(), field.get(entry.getKey()).longValue());
    }
    return defines;
  }

  private static Computation computation(Field field) throws IOException {
    List<List<Event>> parts = new ArrayList<>();
    for (Field part : field.elements()) {
      List<Event> events = new ArrayList<>();
      for (Field event : part.elements()) {
        events.add(event(event));
      }
      parts.add(events);
    }
    return new Computation(parts);
  }

  private static Event event(Field field) throws IOException {
    Occurrence of = occurrence(field);
    Field kind = field.get("event");
    return switch (kind.text()) {
      case "fetch" -> new Event.Fetch(of, field.get("instruction").intValue());
      case "load" -> new Event.Load(of, field.get("address").longValue(), source(field));
      case "commit" -> new Event.Commit(of);
      case "store" ->
          new Event.CommitStore(of, field.get("address").longValue(), field.get("key").longValue());
      case "propagate" -> new Event.Propagate(of, field.get("to").intValue());
      case "acknowledge" -> new Event.Acknowledge(of);
      default -> throw kind.expected("one of fetch, load, commit, store, propagate, acknowledge");
    };
  }

  private static Occurrence source(Field load) throws IOException {
    Field source = load.get("source");
    return WitnessJson.INITIAL.equals(source.node().textValue())
        ? Occurrence.INITIAL
        : occurrence(source);
  }

  private static Occurrence occurrence(Field field) throws IOException {
    return new Occurrence(field.get("thread").intValue(), field.get("index").intValue());
  }

  private static Field threads(Field trace) throws IOException {
    for (Field thread : trace.elements()) {
      for (Field node : thread.elements()) {
        if (!node.node().isObject()) {
          throw node.expected("an object");
        }
      }
    }
    return trace;
  }

  private static List<Edge> cycle(Field field) throws IOException {
    List<Edge> cycle = new ArrayList<>();
    for (Field edge : field.elements()) {
      cycle.add(
          new Edge(
              edge.get("edge").oneOf(List.of(Edge.Kind.values()), Edge.Kind::label),
              occurrence(edge.get("from")),
              occurrence(edge.get("to"))));
    }
    return cycle;
  }
}
