package org.powercheck.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.Verdict;

/** Announces a disagreement on standard error, and saves what it takes to reproduce it. */
final class Reproducers implements CheckRecorder {
  /** Where reproducers go when there is no {@code --witness-dir}. */
  static final Path DEFAULT_FOLDER = Path.of("powercheck-disagreements");

  private final Path folder;
  private final CheckOptions options;
  private final CheckPrinter printer;

  Reproducers(Path folder, CheckOptions options, CheckPrinter printer) {
    this.folder = folder;
    this.options = options;
    this.printer = printer;
  }

  @Override
  public void add(CheckEntry entry) {
    entry
        .checked()
        .filter(checked -> checked.result().verdict() == Verdict.DISAGREEMENT)
        .ifPresent(checked -> announce(entry, checked));
  }

  private void announce(CheckEntry entry, CheckEntry.Checked checked) {
    List<String> lines = new ArrayList<>();
    lines.add(entry.file() + ": DISAGREEMENT, a fault in powercheck: " + entry.reason());
    checked.result().engines().forEach(engine -> lines.add("  " + CheckText.answer(engine)));
    String notes = "powercheck " + Main.version() + "\n" + command() + " PROGRAM\n";
    Map<String, String> files =
        Map.of(
            ".program", checked.program().source(),
            ".result", printer.json(entry),
            ".notes", notes + Terminal.safely(lines));
    Path temporary = Path.of(System.getProperty("java.io.tmpdir")).resolve(DEFAULT_FOLDER);
    for (Path place : List.of(folder, temporary)) {
      try {
        String stem = new ArtifactFolder(place).save(entry.name(), files);
        lines.add("  Reproducer saved; please report it with " + stem + ".{program,result,notes}");
        lines.add("  " + command() + " " + stem + ".program");
        break;
      } catch (UsageException e) {
        lines.add("  No reproducer here: " + e.getMessage());
      }
    }
    printer.terminal().tell(lines);
  }

  private String command() {
    StringBuilder command = new StringBuilder("powercheck check");
    command.append(" --engine ").append(Converters.label(options.engine()));
    command.append(" --model ").append(Converters.label(options.model()));
    command.append(" --solver ").append(Converters.label(options.solver()));
    options.bound().ifPresent(bound -> command.append(" --bound ").append(bound));
    command.append(" --timeout ").append(options.timeout().toMillis() / 1000.0);
    options.disabledReductions().forEach(name -> command.append(" --no-reduction ").append(name));
    printer.defines().forEach((name, value) -> command.append(" -D " + name + "=" + value));
    return command.toString();
  }
}
