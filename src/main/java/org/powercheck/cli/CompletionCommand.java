package org.powercheck.cli;

import java.util.List;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.options.Converters;
import org.powercheck.cli.run.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** {@code powercheck completion}. */
@Command(
    name = "completion",
    description = "Print the completion script for bash and zsh.",
    footer = "  source <(powercheck completion)")
final class CompletionCommand implements Subcommand {
  @Override
  public ExitCode run(Context context) {
    context.terminal().print(script());
    return ExitCode.OK;
  }

  static String script() {
    CommandLine root = Commands.all();
    for (CommandLine command : root.getSubcommands().values()) {
      CommandSpec spec = command.getCommandSpec();
      for (OptionSpec option : List.copyOf(spec.options())) {
        if (option.type().isEnum()) {
          spec.remove(option);
          spec.addOption(
              option.toBuilder().completionCandidates(Converters.labels(option.type())).build());
        }
      }
    }
    return AutoComplete.bash(root.getCommandName(), root);
  }
}
