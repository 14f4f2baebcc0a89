package org.powercheck.cli.encode;

import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.options.BoundOption;
import org.powercheck.cli.options.DegreeOption;
import org.powercheck.cli.options.ModelOption;
import org.powercheck.cli.options.ProgramOptions;
import org.powercheck.cli.run.Subcommand;
import org.powercheck.engine.Degree;
import org.powercheck.smt.SmtEngine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code powercheck encode}. */
@Command(
    name = "encode",
    description = {
      "Print the SMT engine's question as SMT-LIB 2. It is satisfiable exactly if there is a"
          + " violation within the bound and the degree.",
      ""
    },
    footer = {
      "  powercheck encode MP.litmus | z3 -in",
      "  powercheck encode --bound 3 --degree free lock.pwr"
    })
public final class EncodeCommand implements Subcommand {
  @Parameters(paramLabel = "PROGRAM", description = "The program, or - for standard input.")
  private String file = "";

  @Mixin private ModelOption model = new ModelOption();
  @Mixin private BoundOption bound = new BoundOption();
  @Mixin private DegreeOption degree = new DegreeOption();
  @Mixin private ProgramOptions programs = new ProgramOptions();

  @Override
  public ExitCode run(Context context) {
    return context.withProgram(
        file,
        programs.reading(),
        job -> {
          context
              .terminal()
              .print(
                  SmtEngine.encode(
                      job.program(),
                      model.model(),
                      bound.bound(),
                      degree.given().orElseGet(Degree.Full::new)));
          return ExitCode.OK;
        });
  }
}
