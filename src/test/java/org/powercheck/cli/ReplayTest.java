package org.powercheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
  /** Files that version 1 wrote. Every later release must open them, so they never change. */
  private static final Path FIXTURES = Path.of("src/test/resources/witness-v1");

  private static final Path PROGRAM = FIXTURES.resolve("mp.litmus");

  @TempDir Path folder;

  private static ObjectNode witness() throws IOException {
    return (ObjectNode) Invocation.parse(Files.readString(FIXTURES.resolve("mp.litmus.json")));
  }

  private static Invocation replay(Object witness) {
    return Invocation.piping(witness.toString(), "replay", PROGRAM, "-");
  }

  private static void assertRejected(Consumer<ObjectNode> tampering, String reason)
      throws IOException {
    ObjectNode witness = witness();
    tampering.accept(witness);
    Invocation run = replay(witness);
    assertThat(run.out()).startsWith("The witness does not hold").contains(reason);
    assertThat(run.code()).isEqualTo(1);
  }

  private static List<ObjectNode> events(JsonNode witness, String kind) {
    return witness.get("parts").findParents("event").stream()
        .filter(event -> event.get("event").asText().equals(kind))
        .map(ObjectNode.class::cast)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp.litmus", "wide.litmus", "spurious.litmus", "sb.txt", "sb.pwr"})
  void filesOfVersionOneStillHoldAndSoDoFreshOnes(String name) {
    Path program = FIXTURES.resolve(name);
    Invocation saved = Invocation.of("replay", program, FIXTURES.resolve(name + ".json"));
    assertThat(saved.out()).startsWith("The witness holds");
    assertThat(saved.code()).isZero();
    String line = Invocation.check("--format=jsonl", program).out();
    assertThat(Invocation.piping(line, "replay", program, "-").code()).isZero();
  }

  @Test
  void wideValuesAreStringsAndSpuriousFailuresAreLabelled() {
    assertThat(Invocation.check("--format=jsonl", FIXTURES.resolve("wide.litmus")).out())
        .contains("\"value\":\"9223372036854775807\"");
    assertThat(Invocation.check("--format=jsonl", FIXTURES.resolve("spurious.litmus")).out())
        .contains("\"access\":\"failed\"", "\"spurious\":true");
  }

  @Test
  void droppingAnyEventButAnUnreadPropagationIsNoticed() throws IOException {
    JsonNode parts = witness().get("parts");
    for (int part = 0; part < parts.size(); part++) {
      for (int index = 0; index < parts.get(part).size(); index++) {
        JsonNode event = parts.get(part).get(index);
        if (!event.has("to") || event.get("to").equals(event.get("thread"))) {
          ObjectNode tampered = witness();
          ((ArrayNode) tampered.get("parts").get(part)).remove(index);
          assertThat(replay(tampered).code()).as("without %s", event).isEqualTo(1);
        }
      }
    }
  }

  @Test
  void tamperedEventsNameTheRuleTheyBreak() throws IOException {
    assertRejected(
        witness -> {
          ArrayNode part = (ArrayNode) witness.get("parts").get(0);
          part.insert(0, part.remove(1));
        },
        "at event 1,");
    assertRejected(witness -> events(witness, "store").get(0).put("key", 0), "POW-STORE");
    assertRejected(witness -> events(witness, "store").get(0).put("key", 99), ".key is");
    assertRejected(
        witness -> events(witness, "load").forEach(load -> load.put("source", "initial")),
        "POW-LOAD");
    assertRejected(witness -> events(witness, "fetch").get(0).put("thread", 7), "POW-FETCH");
    assertRejected(witness -> witness.putArray("parts").addArray(), "HB-CYCLE");
  }

  @Test
  void aStatedTraceOrCycleMustBeTheReplayedOne() throws IOException {
    assertRejected(
        witness -> ((ObjectNode) witness.get("trace").findParent("value")).put("value", 5),
        ".value is 5, but 1 in the replay");
    assertRejected(
        witness -> ((ObjectNode) witness.at("/trace/1/0/source")).put("index", 1), ".source is");
    assertRejected(witness -> ((ArrayNode) witness.at("/trace/1")).remove(0), "the length of");
    assertRejected(witness -> ((ArrayNode) witness.get("trace")).remove(1), "number of threads");
    assertRejected(witness -> ((ObjectNode) witness.at("/cycle/1")).put("edge", "co"), "cycle[1]");
    assertRejected(witness -> ((ObjectNode) witness.at("/cycle/0/to")).put("index", 9), "lacks");
    assertRejected(witness -> ((ArrayNode) witness.get("cycle")).remove(1), "does not end where");
    assertRejected(witness -> witness.putArray("cycle"), "is empty");
  }

  @Test
  void theCycleMayStartAnywhereAndTraceAndCycleMayBeLeftOut() throws IOException {
    ObjectNode witness = witness();
    ArrayNode cycle = (ArrayNode) witness.get("cycle");
    cycle.add(cycle.remove(0));
    assertThat(replay(witness.toPrettyString()).code()).isZero();
    assertThat(replay(witness.without(List.of("trace", "cycle"))).code()).isZero();
  }

  @Test
  void integersMayBeSpelledAsOtherToolsRewriteThem() throws IOException {
    for (String spelling : List.of(":\"$1\"", ":$1.0")) {
      assertThat(replay(witness().toString().replaceAll(":(\\d+)", spelling)).code()).isZero();
    }
  }

  @Test
  void anotherProgramIsRejectedButAnotherLayoutIsNot() throws IOException {
    Path saved = FIXTURES.resolve("mp.litmus.json");
    String text = Files.readString(PROGRAM);
    for (String other : List.of(Samples.FENCED, text.replace("li r1,1", "li r1,2"))) {
      assertThat(Invocation.piping(other, "replay", "-", saved).code()).isEqualTo(1);
    }
    Invocation moved = Invocation.piping(text.replace("\n{", "\n\n{"), "replay", "-", saved);
    assertThat(moved.code()).isZero();
    assertThat(moved.err()).contains("made from another text");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                                  | the file is empty
          {"version":1,                                       | -:1:14: malformed JSON
          {"version":1,"version":1}                           | Duplicate field
          {"version":1} {"version":1}                         | -:1:15: expected one witness
          []                                                  | must be an object
          {"verdict":"robust"}                                | has no witness
          {"version":3}                                       | format version 3
          {"version":1,"model":"tso"}                         | one of power, paper
          {"version":1,"model":"power"}                       | has no "parts"
          {"version":1,"model":"power","parts":[[{"thread":0.5}]]}  | parts[0][0].thread must be
          {"version":1,"model":"power","parts":[[{"thread":1e10}]]} | at most 32 bits
          """)
  void whatIsNoWitnessIsBadInput(String text, String cause) {
    Invocation run = replay(text);
    assertThat(run.err()).contains(cause);
    assertThat(run.code()).isEqualTo(2);
  }

  @Test
  void aWitnessRemembersItsConstantsAndModel() throws IOException {
    Path program = FIXTURES.resolve("sb.pwr");
    Invocation.check("-D", "VALUE=7", "--model=paper", "--witness-dir", folder, program);
    Path saved = folder.resolve("sb.json");
    assertThat(Invocation.of("replay", program, saved).out()).contains("holds", "'paper'", "=7");
    assertThat(Invocation.of("replay", "-DVALUE=8", program, saved).code()).isEqualTo(1);
  }
}
