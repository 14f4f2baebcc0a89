package org.powercheck.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.powercheck.cli.io.ExitCode;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the man page and the completion script from the commands' own help. The build runs it. */
public final class Manuals {
  private final StringBuilder page = new StringBuilder();

  private Manuals() {}

  /** Takes the folder {@code share} to write into, and the version. */
  public static void main(String[] arguments) throws IOException {
    Path share = Path.of(arguments[0]);
    write(share.resolve("man/man1/powercheck.1"), manPage(arguments[1]));
    write(share.resolve("bash-completion/completions/powercheck"), CompletionCommand.script());
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.resolveSibling(""));
    Files.writeString(file, text);
  }

  static String manPage(String version) {
    CommandLine root = Commands.all();
    Manuals manual = new Manuals();
    manual.request(".TH POWERCHECK 1 \"\" \"powercheck " + version + "\" \"User Commands\"");
    manual.request(".nh\n.ad l\n.SH NAME");
    manual.text("powercheck - decide whether a concurrent program is robust on IBM Power");
    manual.request(".SH SYNOPSIS\n.nf");
    for (CommandLine command : root.getSubcommands().values()) {
      manual.text(command.getHelp().synopsis(0).strip());
    }
    manual.request(".fi\n.SH DESCRIPTION");
    manual.text(root.getCommandSpec().usageMessage().description());
    manual.request(".SH COMMANDS");
    root.getSubcommands().values().forEach(command -> manual.command(command.getCommandSpec()));
    manual.request(".SH \"EXIT STATUS\"");
    manual.text("A suite exits with the highest code that occurred.");
    for (ExitCode code : ExitCode.values()) {
      manual.item(Integer.toString(code.number()), code.meaning());
    }
    manual.request(".SH ENVIRONMENT");
    manual.item("JAVA_HOME", "The Java runtime, 17 or later. Default: java on the PATH.");
    manual.item("POWERCHECK_JAVA_OPTS", "More options for Java, such as -Xmx8g.");
    manual.item("XDG_CACHE_HOME", "Holds the folder powercheck, which speeds up the start.");
    manual.item("NO_COLOR", "If not empty, nothing is coloured.");
    manual.request(".SH \"SEE ALSO\"");
    manual.text("The manual, in the folder docs beside bin.");
    return manual.page.toString();
  }

  private void command(CommandSpec spec) {
    request(".SS " + spec.name());
    text(spec.usageMessage().description());
    for (ArgSpec parameter : spec.positionalParameters()) {
      item(parameter.paramLabel(), parameter.description());
    }
    for (OptionSpec option : spec.options()) {
      if (!option.usageHelp() && !option.versionHelp() && !option.hidden()) {
        String value = option.arity().max() == 0 ? "" : " " + option.paramLabel();
        item(String.join(", ", List.of(option.names())) + value, option.description());
      }
    }
    request(".PP\nExamples:\n.nf");
    text(spec.usageMessage().footer());
    request(".fi");
  }

  private void item(String term, String... description) {
    request(".TP\n\\fB" + escape(term) + "\\fR");
    text(description);
  }

  private void request(String line) {
    page.append(line).append('\n');
  }

  /** Each line starts with an empty escape, so that roff never takes it for a request. */
  private void text(String... paragraphs) {
    String.join("\n", paragraphs)
        .lines()
        .filter(line -> !line.isEmpty())
        .forEach(line -> page.append("\\&").append(escape(line)).append('\n'));
  }

  private static String escape(String text) {
    return text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq");
  }
}
