package org.powercheck.cli.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.io.Failure;
import org.powercheck.cli.io.Terminal;
import org.powercheck.cli.io.UsageException;
import org.powercheck.cli.options.Converters;
import org.powercheck.cli.options.ProgramOptions;
import org.powercheck.cli.run.Subcommand;
import org.powercheck.cli.suite.Input;
import org.powercheck.power.Computation;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Evidence;
import org.powercheck.power.Machine;
import org.powercheck.power.Model;
import org.powercheck.power.ReplayException;
import org.powercheck.power.Trace;
import org.powercheck.power.Witness;
import org.powercheck.program.Program;
import org.powercheck.report.explain.WitnessText;
import org.powercheck.report.json.StatedWitness;
import org.powercheck.syntax.CompilerOptions;
import org.powercheck.syntax.ReadOptions;
import org.powercheck.syntax.SyntaxException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code powercheck replay}. */
@Command(
    name = "replay",
    description = {"Run a saved witness on the Power machine, event by event.", ""},
    footer = {
      "  powercheck replay MP.litmus witnesses/MP.json",
      "  powercheck check --format jsonl MP.litmus | powercheck replay MP.litmus -"
    })
public final class ReplayCommand implements Subcommand {
  @Parameters(index = "0", paramLabel = "PROGRAM", description = "The program.")
  private String programFile = "";

  @Parameters(
      index = "1",
      paramLabel = "WITNESS.json",
      description = "A witness, or a line of check --format jsonl. Either file may be -.")
  private String witnessFile = "";

  @Option(
      names = "--model",
      paramLabel = "power|paper",
      description = "The model to replay under. Default: the witness's own.")
  private @Nullable Model model;

  @Option(
      names = {"-v", "--verbose"},
      description = "Show the witness's whole computation.")
  private boolean verbose;

  @Mixin private ProgramOptions programs = new ProgramOptions();

  @Override
  public ExitCode run(Context context) {
    Terminal terminal = context.terminal();
    if (programFile.equals(Input.STANDARD_INPUT) && witnessFile.equals(Input.STANDARD_INPUT)) {
      throw new UsageException("the program and the witness cannot both be standard input");
    }
    List<StatedWitness> witnesses;
    try {
      witnesses = StatedWitness.parse(Input.of(witnessFile, terminal.in()).data());
    } catch (IOException | SyntaxException e) {
      return context.fail(Failure.of(witnessFile, "", e));
    }
    StatedWitness first = witnesses.get(0);
    Map<String, Long> defines = new LinkedHashMap<>(first.defines());
    ReadOptions given = programs.reading();
    defines.putAll(given.defines());
    CompilerOptions compiler =
        first.compilation().map(how -> how.under(given.compiler())).orElse(given.compiler());
    return context.withProgram(
        programFile,
        given.withDefines(defines).withCompiler(compiler),
        job -> {
          ExitCode code = ExitCode.OK;
          for (StatedWitness stated : witnesses) {
            code = code.max(replay(job.program(), stated, terminal));
          }
          return code;
        });
  }

  private ExitCode replay(Program program, StatedWitness stated, Terminal terminal)
      throws IOException {
    Model chosen = Objects.requireNonNullElse(model, stated.model());
    List<String> lines = new ArrayList<>();
    Optional<String> recompiled = stated.compilation().flatMap(how -> how.change(program));
    Computation computation = stated.computation();
    Optional<Evidence> evidence;
    Trace trace;
    try {
      evidence =
          switch (stated.claim()) {
            case VIOLATION -> Optional.of(Witness.replay(program, chosen, computation));
            case FAILURE -> Optional.of(Counterexample.replayFailure(program, chosen, computation));
            case HANG -> Optional.of(Counterexample.replayHang(program, chosen, computation));
            case RUN -> Optional.empty();
          };
      trace =
          evidence.isPresent() ? evidence.get().trace() : Machine.run(program, chosen, computation);
    } catch (ReplayException e) {
      return reject(recompiled.orElse(String.valueOf(e.getMessage())), terminal);
    }
    Optional<String> contradiction = stated.contradiction(program, trace);
    if (contradiction.isEmpty() && evidence.orElse(null) instanceof Counterexample failed) {
      contradiction = stated.failureDifference(failed);
    }
    if (contradiction.isPresent()) {
      return reject(recompiled.orElse(contradiction.get()), terminal);
    }
    stated
        .rewording(program, trace)
        .ifPresent(change -> terminal.notice("the witness was made from another text: " + change));
    if (evidence.isPresent()) {
      WitnessText.lines(evidence.get(), verbose).forEach(line -> lines.add("  " + line));
      lines.add("  " + WitnessText.LEGEND);
    }
    String claim =
        switch (stated.claim()) {
          case VIOLATION -> " is not robust";
          case FAILURE -> " can fail";
          case HANG -> " can hang";
          case RUN -> " can run this computation";
        };
    String under = " under the model '" + Converters.label(chosen) + "'.";
    lines.add(0, "The witness holds: " + programFile + claim + under);
    terminal.printProse(Terminal.safely(lines));
    return ExitCode.OK;
  }

  private static ExitCode reject(String reason, Terminal terminal) {
    terminal.printProse(Terminal.safely(List.of("The witness does not hold: " + reason)));
    return ExitCode.VIOLATION;
  }
}
