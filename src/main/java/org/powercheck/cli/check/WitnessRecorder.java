package org.powercheck.cli.check;

import java.nio.file.Path;
import java.util.Map;
import org.powercheck.cli.io.ArtifactFolder;
import org.powercheck.power.Witness;
import org.powercheck.report.json.Json;
import org.powercheck.report.json.WitnessJson;
import org.powercheck.report.picture.Dot;
import org.powercheck.report.picture.Svg;

/** Saves each violation as JSON, DOT and SVG. */
final class WitnessRecorder implements CheckRecorder {
  private final ArtifactFolder folder;
  private final Map<String, Long> defines;

  WitnessRecorder(Path path, Map<String, Long> defines) {
    this.folder = new ArtifactFolder(path);
    this.defines = defines;
  }

  @Override
  public void add(CheckView view) {
    view.result().flatMap(result -> result.witness()).ifPresent(found -> save(view, found));
  }

  private void save(CheckView view, Witness witness) {
    String text =
        Json.line(
            json -> {
              json.writeStringField("file", view.file());
              WitnessJson.of(witness, defines).writeTo(json);
            });
    folder.save(
        view.name(), Map.of(".json", text, ".dot", Dot.of(witness), ".svg", Svg.of(witness)));
  }
}
