package org.powercheck.cli.check;

import java.nio.file.Path;
import java.util.Map;
import org.powercheck.cli.io.ArtifactFolder;
import org.powercheck.power.Evidence;
import org.powercheck.report.json.Claim;
import org.powercheck.report.json.Json;
import org.powercheck.report.json.WitnessJson;
import org.powercheck.report.picture.Dot;
import org.powercheck.report.picture.Svg;

/** Saves each violation, failure and hang as JSON, DOT and SVG. */
final class WitnessRecorder implements CheckRecorder {
  private final ArtifactFolder folder;
  private final Map<String, Long> defines;

  WitnessRecorder(Path path, Map<String, Long> defines) {
    this.folder = new ArtifactFolder(path);
    this.defines = defines;
  }

  @Override
  public void add(CheckView view) {
    view.checked().ifPresent(checked -> checked.evidence().forEach(found -> save(view, found)));
  }

  private void save(CheckView view, Evidence witness) {
    String text =
        Json.line(
            json -> {
              json.writeStringField("file", view.file());
              WitnessJson.of(witness, defines).writeTo(json);
            });
    Claim claim = Claim.of(witness);
    folder.save(
        view.name(),
        claim == Claim.VIOLATION ? "" : "-" + claim.label(),
        Map.of(".json", text, ".dot", Dot.of(witness), ".svg", Svg.of(witness)));
  }
}
