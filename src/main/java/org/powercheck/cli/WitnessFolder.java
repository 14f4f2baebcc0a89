package org.powercheck.cli;

import java.nio.file.Path;
import java.util.Map;
import org.powercheck.power.Witness;
import org.powercheck.report.json.Json;
import org.powercheck.report.json.WitnessJson;
import org.powercheck.report.picture.Dot;
import org.powercheck.report.picture.Svg;

/** Saves each violation as JSON, DOT and SVG. */
final class WitnessFolder implements CheckRecorder {
  private final ArtifactFolder folder;
  private final Map<String, Long> defines;

  WitnessFolder(Path path, Map<String, Long> defines) {
    this.folder = new ArtifactFolder(path);
    this.defines = defines;
  }

  @Override
  public void add(CheckEntry entry) {
    entry.result().flatMap(result -> result.witness()).ifPresent(found -> save(entry, found));
  }

  private void save(CheckEntry entry, Witness witness) {
    String text =
        Json.line(
            json -> {
              json.writeStringField("file", entry.file());
              WitnessJson.of(witness, defines).writeTo(json);
            });
    folder.save(
        entry.name(), Map.of(".json", text, ".dot", Dot.of(witness), ".svg", Svg.of(witness)));
  }
}
