package org.powercheck.report.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.powercheck.power.Computation;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Edge;
import org.powercheck.power.Model;
import org.powercheck.power.Occurrence;
import org.powercheck.power.Trace;
import org.powercheck.program.Program;
import org.powercheck.syntax.SyntaxException;

/** What a witness file says. Nothing in it is to be believed before it is replayed. */
public final class StatedWitness {
  /** The fields of an executed instruction that say what it did. */
  private static final List<String> MEANING =
      List.of(
          "thread",
          "index",
          "instruction",
          "access",
          "location",
          "address",
          "value",
          "key",
          "source",
          "spurious");

  /** The fields of a failure that say which one it is. */
  private static final List<String> FAILURE =
      List.of("kind", "thread", "index", "instruction", "state", "waits");

  /** The fields that only say how it was written. */
  private static final List<String> WORDING = List.of("line", "text");

  private final Claim claim;
  private final Model model;
  private final Map<String, Long> defines;
  private final Optional<StatedCompilation> compilation;
  private final Computation computation;
  private final Optional<Field> trace;
  private final Optional<List<Edge>> cycle;
  private final Optional<Field> failure;

  StatedWitness(
      Claim claim,
      Model model,
      Map<String, Long> defines,
      Optional<StatedCompilation> compilation,
      Computation computation,
      Optional<Field> trace,
      Optional<List<Edge>> cycle,
      Optional<Field> failure) {
    this.claim = claim;
    this.failure = failure;
    this.model = model;
    this.defines = defines;
    this.compilation = compilation;
    this.computation = computation;
    this.trace = trace;
    this.cycle = cycle;
  }

  /**
   * Reads a witness object, or every witness in a line of {@code check --format jsonl}.
   *
   * @throws SyntaxException if the text is not one JSON value
   * @throws IOException if the value is not a witness, or is of a newer version
   */
  public static List<StatedWitness> parse(String text) throws IOException, SyntaxException {
    return WitnessReader.read(text);
  }

  public Claim claim() {
    return claim;
  }

  public Model model() {
    return model;
  }

  /** Returns the constants that the program was read with. */
  public Map<String, Long> defines() {
    return defines;
  }

  /** Returns how the program was compiled, if it is C. */
  public Optional<StatedCompilation> compilation() {
    return compilation;
  }

  public Computation computation() {
    return computation;
  }

  /**
   * Returns the first thing that the stated trace or cycle says and the replay does not bear out.
   */
  public Optional<String> contradiction(Program program, Trace replayed) throws IOException {
    return traceDifference(program, replayed, MEANING)
        .or(() -> cycle.flatMap(edges -> cycleDifference(edges, replayed)));
  }

  /** Returns the first thing that the stated failure says and the replay does not bear out. */
  public Optional<String> failureDifference(Counterexample replayed) throws IOException {
    if (failure.isEmpty()) {
      return Optional.empty();
    }
    String written = Json.line(json -> WitnessJson.writeFailure(json, replayed));
    JsonNode actual = WitnessReader.MAPPER.readTree(written).path("failure");
    for (String name : FAILURE) {
      JsonNode said = failure.get().node().path(name);
      if (!same(said, actual.path(name))) {
        return differs(failure.get().path() + "." + name, show(said), show(actual.path(name)));
      }
    }
    return Optional.empty();
  }

  /** Returns the first instruction that stands on another line by now, or is spelled otherwise. */
  public Optional<String> rewording(Program program, Trace replayed) throws IOException {
    return traceDifference(program, replayed, WORDING);
  }

  private Optional<String> traceDifference(Program program, Trace replayed, List<String> names)
      throws IOException {
    if (trace.isEmpty()) {
      return Optional.empty();
    }
    String written = Json.line(json -> WitnessJson.writeTrace(json, program, replayed));
    JsonNode actual = WitnessReader.MAPPER.readTree(written).path("trace");
    List<Field> threads = trace.get().elements();
    if (threads.size() != actual.size()) {
      return differs("the number of threads in witness.trace", threads.size(), actual.size());
    }
    for (int thread = 0; thread < threads.size(); thread++) {
      List<Field> nodes = threads.get(thread).elements();
      JsonNode executed = actual.get(thread);
      if (nodes.size() != executed.size()) {
        return differs(
            "the length of " + threads.get(thread).path(), nodes.size(), executed.size());
      }
      for (int index = 0; index < nodes.size(); index++) {
        for (String name : names) {
          JsonNode said = nodes.get(index).node().path(name);
          JsonNode found = executed.get(index).path(name);
          if (!same(said, found)) {
            return differs(nodes.get(index).path() + "." + name, show(said), show(found));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Compares values, of which integers may be numbers or strings of digits. */
  private static boolean same(JsonNode said, JsonNode found) {
    if (said.isNumber() && found.isNumber()) {
      return said.decimalValue().compareTo(found.decimalValue()) == 0;
    }
    if (said.isArray() && found.isArray()) {
      return said.size() == found.size()
          && IntStream.range(0, said.size()).allMatch(at -> same(said.get(at), found.get(at)));
    }
    if (said.isObject() && found.isObject()) {
      return found.properties().stream()
          .allMatch(field -> same(said.path(field.getKey()), field.getValue()));
    }
    return (found.isValueNode() && said.isValueNode())
        ? said.asText().equals(found.asText())
        : said.equals(found);
  }

  private static String show(JsonNode value) {
    return value.isMissingNode() ? "absent" : value.toString();
  }

  private static Optional<String> differs(String what, Object said, Object found) {
    return Optional.of(what + " is " + said + ", but " + found + " in the replay");
  }

  /** Any cycle of the trace will do, so that a witness outlives the way in which one is picked. */
  private static Optional<String> cycleDifference(List<Edge> edges, Trace replayed) {
    for (int at = 0; at < edges.size(); at++) {
      Edge edge = edges.get(at);
      String place = "witness.cycle[" + at + "]";
      if (!isIn(replayed, edge.from())
          || !isIn(replayed, edge.to())
          || !replayed.relation(edge.from(), edge.to()).equals(Optional.of(edge.kind()))) {
        String stated = edge.kind().label() + " edge from " + edge.from() + " to " + edge.to();
        return Optional.of(place + " is a " + stated + ", which the replayed trace lacks");
      }
      if (!edge.to().equals(edges.get((at + 1) % edges.size()).from())) {
        return Optional.of(place + " does not end where the next edge begins");
      }
    }
    return edges.isEmpty() ? Optional.of("witness.cycle is empty") : Optional.empty();
  }

  private static boolean isIn(Trace trace, Occurrence id) {
    return id.thread() >= 0
        && id.thread() < trace.threads().size()
        && id.index() >= 0
        && id.index() < trace.threads().get(id.thread()).size();
  }
}
