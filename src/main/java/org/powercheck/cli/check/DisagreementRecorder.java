package org.powercheck.cli.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.Property;
import org.powercheck.check.Status;
import org.powercheck.cli.io.ArtifactFolder;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.Product;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.io.UsageException;
import org.powercheck.cli.options.Converters;
import org.powercheck.cli.options.DegreeOption;
import org.powercheck.cli.result.ResultPrinter;

/** Announces a disagreement on standard error, and saves what it takes to reproduce it. */
final class DisagreementRecorder implements CheckRecorder {

  private final Path folder;
  private final CheckOptions options;
  private final Terminal terminal;

  DisagreementRecorder(Path folder, CheckOptions options, Terminal terminal) {
    this.folder = folder;
    this.options = options;
    this.terminal = terminal;
  }

  @Override
  public void add(CheckView view) {
    view.checked()
        .filter(checked -> view.code() == ExitCode.FAULT)
        .ifPresent(checked -> announce(view, checked));
  }

  private void announce(CheckView view, Checked checked) {
    List<String> lines = new ArrayList<>();
    lines.add(view.file() + ": DISAGREEMENT, a fault in powercheck: " + view.reason());
    for (PropertyAnswer answer : checked.answers()) {
      if (answer.status() == Status.DISAGREEMENT) {
        answer
            .engines()
            .forEach(engine -> lines.add("  " + CheckText.engineAnswer(answer.property(), engine)));
      }
    }
    String notes = "powercheck " + Product.version() + "\n" + command(view) + " PROGRAM\n";
    Map<String, String> files =
        Map.of(
            ".program", checked.program().source(),
            ".result", ResultPrinter.json(view),
            ".notes", notes + Terminal.safely(lines));
    Path temporary =
        Path.of(System.getProperty("java.io.tmpdir")).resolve(ArtifactFolder.DISAGREEMENTS);
    for (Path place : List.of(folder, temporary)) {
      try {
        String stem = new ArtifactFolder(place).save(view.name(), files);
        lines.add("  Reproducer saved; please report it with " + stem + ".{program,result,notes}");
        lines.add("  " + command(view) + " " + stem + ".program");
        break;
      } catch (UsageException e) {
        lines.add("  No reproducer here: " + e.getMessage());
      }
    }
    terminal.tell(lines);
  }

  private String command(CheckView view) {
    StringBuilder command = new StringBuilder("powercheck check");
    command.append(" --engine ").append(Converters.label(options.engine()));
    command.append(" --model ").append(Converters.label(options.model()));
    command.append(" --solver ").append(Converters.label(options.solver()));
    options.bound().ifPresent(bound -> command.append(" --bound ").append(bound));
    DegreeOption.spelling(options.degree())
        .ifPresent(degree -> command.append(" --degree ").append(degree));
    options
        .properties()
        .ifPresent(
            chosen ->
                command
                    .append(" --property ")
                    .append(chosen.stream().map(Property::label).collect(Collectors.joining(","))));
    command.append(" --timeout ").append(options.timeout().toMillis() / 1000.0);
    options.disabledReductions().forEach(name -> command.append(" --no-reduction ").append(name));
    view.style().defines().forEach((name, value) -> command.append(" -D " + name + "=" + value));
    return command.toString();
  }
}
