package org.powercheck.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.powercheck.cli.check.CheckCommand;
import org.powercheck.cli.encode.EncodeCommand;
import org.powercheck.cli.fence.FenceCommand;
import org.powercheck.cli.fuzz.FuzzCommand;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.options.Converters;
import org.powercheck.cli.outcomes.OutcomesCommand;
import org.powercheck.cli.replay.ReplayCommand;
import org.powercheck.cli.run.Subcommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The list of commands, and what they all have in common. */
@Command(
    name = "powercheck",
    addMethodSubcommands = false,
    synopsisSubcommandLabel = "COMMAND",
    description = {
      "Decides whether a concurrent program is robust on IBM Power: whether each of its traces is"
          + " also a trace under sequential consistency (SC).",
      ""
    },
    footer = {
      "  powercheck check MP.litmus",
      "  powercheck check --expect suite/expected.tsv suite",
      "  powercheck check --help"
    })
final class Commands {
  private static final int HELP_WIDTH = 100;
  private static final int NARROWEST_HELP = 55;
  private static final int NARROWEST_OPTION = 20;
  private static final int OPTION_WIDTH = 32;

  private Commands() {}

  private static Map<String, Class<? extends Subcommand>> byName() {
    Map<String, Class<? extends Subcommand>> commands = new LinkedHashMap<>();
    commands.put("check", CheckCommand.class);
    commands.put("replay", ReplayCommand.class);
    commands.put("encode", EncodeCommand.class);
    commands.put("fence", FenceCommand.class);
    commands.put("outcomes", OutcomesCommand.class);
    commands.put("fuzz", FuzzCommand.class);
    commands.put("completion", CompletionCommand.class);
    return commands;
  }

  /** Returns the parser with every command. */
  static CommandLine all() {
    return parserOf(byName());
  }

  /** Returns a parser for these arguments. Setting up only the command in use saves start-up. */
  static CommandLine forArguments(List<String> arguments) {
    Map<String, Class<? extends Subcommand>> commands = byName();
    if (!arguments.isEmpty() && commands.containsKey(arguments.get(0))) {
      commands.keySet().retainAll(List.of(arguments.get(0)));
    }
    return parserOf(commands);
  }

  private static CommandLine parserOf(Map<String, Class<? extends Subcommand>> commands) {
    CommandLine root = complete(new CommandLine(new Commands()));
    commands.forEach((name, type) -> root.addSubcommand(name, complete(new CommandLine(type))));
    return root.setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpWidth(HELP_WIDTH)
        .setUsageHelpLongOptionsMaxWidth(OPTION_WIDTH);
  }

  /** Narrows a command's help to a terminal, as far as picocli can. */
  static void fitHelp(CommandLine command, int columns) {
    int width = Math.max(NARROWEST_HELP, Math.min(columns, HELP_WIDTH));
    command.setUsageHelpLongOptionsMaxWidth(
        Math.max(NARROWEST_OPTION, width * OPTION_WIDTH / HELP_WIDTH));
    command.setUsageHelpWidth(width);
  }

  private static CommandLine complete(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    for (OptionSpec option : spec.options()) {
      if (option.type().isEnum()) {
        acceptChoices(command, option.type());
      }
    }
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    Map<String, String> exitCodes = new LinkedHashMap<>();
    for (ExitCode code : ExitCode.values()) {
      exitCodes.put(Integer.toString(code.number()), code.meaning());
    }
    spec.usageMessage()
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .commandListHeading("%nCommands:%n")
        .exitCodeListHeading("%nExit codes:%n")
        .exitCodeList(exitCodes)
        .footerHeading(spec.usageMessage().footer().length == 0 ? "" : "%nExamples:%n");
    return command;
  }

  private static <T> void acceptChoices(CommandLine command, Class<T> type) {
    command.registerConverter(type, Converters.choice(type));
  }
}
