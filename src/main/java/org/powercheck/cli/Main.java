package org.powercheck.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.powercheck.check.Checker;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.io.Product;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.run.Subcommand;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: parses the arguments, runs a command and turns its end into an exit code. */
public final class Main {
  /** What a shell reports for a process that a closed pipe has ended. */
  static final int CLOSED_PIPE = 141;

  private static final int FAILED = ExitCode.FAULT.number();
  private static final String NAME = Product.NAME;

  private Main() {}

  /**
   * Runs on the process's streams and exits. Java cannot tell which of them are terminals, so the
   * launcher names those, {@code out} and {@code err}, in the property {@code powercheck.terminal},
   * and gives their width in {@code powercheck.columns}.
   */
  public static void main(String[] arguments) {
    // By default picocli looks up Groovy and a dozen unused types by reflection.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    String terminals = System.getProperty("powercheck.terminal", "");
    Map<String, String> environment = new HashMap<>(System.getenv());
    String columns = System.getProperty("powercheck.columns");
    if (columns != null) {
      environment.put("COLUMNS", columns);
    }
    Terminal terminal =
        new Terminal(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Terminal.Abilities.of(
                terminals.contains("out"), terminals.contains("err"), environment));
    Runtime.getRuntime().addShutdownHook(new Thread(terminal::stop));
    Launcher.endWithLauncher();
    try {
      Launcher.exit(run(List.of(arguments), new Subcommand.Context(terminal, Checker::new)));
    } catch (RuntimeException | Error unreported) {
      System.err.println(NAME + ": " + unreported);
    } finally {
      // Reporting an error has failed. Java's own exit code would be 1; the launcher explains this
      // one.
      System.exit(FAILED);
    }
  }

  /** Runs a command line in this process, on the given streams, and returns its exit code. */
  public static int run(InputStream in, OutputStream out, OutputStream err, String... arguments) {
    Terminal terminal = new Terminal(in, out, err, Terminal.Abilities.NONE);
    return run(List.of(arguments), new Subcommand.Context(terminal, Checker::new));
  }

  static int run(List<String> arguments, Subcommand.Context context) {
    Terminal terminal = context.terminal();
    try {
      return dispatch(arguments, context).number();
    } catch (ParameterException e) {
      terminal.tell(explain(e));
      return ExitCode.BAD_INPUT.number();
    } catch (Terminal.OutputException e) {
      if (e.isClosedPipe()) {
        return CLOSED_PIPE;
      }
      terminal.tell(NAME + ": cannot write the output: " + e.getMessage());
      return ExitCode.BAD_INPUT.number();
    } catch (OutOfMemoryError e) {
      terminal.tell(NAME + ": Java ran out of memory: " + e.getMessage());
      return ExitCode.FAULT.number();
    } catch (IOException | RuntimeException | Error e) {
      return context.fail(Failure.of(NAME, "", e)).number();
    }
  }

  private static ExitCode dispatch(List<String> arguments, Subcommand.Context context)
      throws IOException {
    Terminal terminal = context.terminal();
    CommandLine root = Commands.forArguments(arguments);
    ParseResult parsed = root.parseArgs(arguments.toArray(new String[0]));
    List<CommandLine> chosen = parsed.asCommandLineList();
    for (CommandLine command : chosen) {
      if (command.isUsageHelpRequested()) {
        if (terminal.abilities().outColumns() > 0) {
          Commands.fitHelp(command, terminal.abilities().outColumns());
        }
        terminal.print(command.getUsageMessage(terminal.abilities().colour() ? Ansi.ON : Ansi.OFF));
        return ExitCode.OK;
      }
      if (command.isVersionHelpRequested()) {
        terminal.print(NAME + " " + Product.version() + "\n");
        return ExitCode.OK;
      }
    }
    if (chosen.get(chosen.size() - 1).getCommandSpec().userObject() instanceof Subcommand command) {
      return command.run(context);
    }
    terminal.tell(List.of(), root.getUsageMessage(Ansi.OFF).lines().toList());
    return ExitCode.BAD_INPUT;
  }

  private static List<String> explain(ParameterException e) {
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    List<String> lines = new ArrayList<>(List.of(command + ": " + e.getMessage()));
    if (e instanceof UnmatchedArgumentException unmatched) {
      if (!unmatched.isUnknownOption() && command.equals(NAME)) {
        lines.set(0, NAME + ": Unknown command: '" + unmatched.getUnmatched().get(0) + "'");
      }
      if (!unmatched.getSuggestions().isEmpty()) {
        lines.add("Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?");
      }
    }
    lines.add("See '" + command + " --help'.");
    return lines;
  }
}
