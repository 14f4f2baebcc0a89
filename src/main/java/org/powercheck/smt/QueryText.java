package org.powercheck.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.powercheck.engine.Budget;
import org.powercheck.power.Model;
import org.powercheck.program.Command;
import org.powercheck.program.Program;
import org.powercheck.smt.unroll.Step;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.Formula;
import org.powercheck.solver.JavaSmtProver;
import org.powercheck.solver.Prover;
import org.powercheck.solver.Session;
import org.powercheck.solver.SmtLib;

/** The query for a violation in normal form of the full degree, as SMT-LIB. */
final class QueryText {
  private QueryText() {}

  static String of(Program program, Model model, int bound) {
    Budget budget = Budget.unlimited();
    int degree = Schedule.fullDegree(program);
    Settings settings = new Settings(model, new Schedule.Degree(degree), SmtReduction.ALL);
    Unrolling unrolling = Unrolling.upTo(program, bound, budget);
    for (int cap : Settings.VALUE_CAPS) {
      Encoding encoding = new Encoding(unrolling, settings.withValueCap(cap), budget);
      if (encoding.runs.valueMissing().isFalse()) {
        try (Prover<?> prover = new JavaSmtProver();
            Session<?> session = encoding.open(prover)) {
          MixedSizes.refuse(encoding, session);
        }
        for (Formula demand : Cycle.demands(encoding)) {
          encoding.problem.require(Constraint.CYCLE, demand);
        }
        return SmtLib.print(encoding.problem, header(encoding, degree));
      }
    }
    throw Settings.tooManyValues();
  }

  private static List<String> header(Encoding encoding, int degree) {
    Unrolling unrolling = encoding.unrolling;
    List<String> lines = new ArrayList<>();
    lines.add("Program: " + unrolling.program().name());
    lines.add(
        "Model "
            + encoding.settings.model().name().toLowerCase(Locale.ROOT)
            + ", bound "
            + unrolling.bound()
            + ", normal form of degree "
            + degree
            + ".");
    lines.add(
        encoding.runs.boundReached().isFalse()
            ? "sat: not robust. unsat: robust."
            : "sat: not robust. unsat: no violation up to the bound.");
    for (Step step : unrolling.steps()) {
      if (!step.isLocal()) {
        lines.add(step + " is " + describe(step, unrolling.program()));
      }
    }
    return lines;
  }

  private static String describe(Step step, Program program) {
    String line = " on line " + step.instruction().source().line();
    if (step.command() instanceof Command.Fence fence) {
      return "the " + fence.barrier().mnemonic() + line;
    }
    String address =
        step.address().isConstant()
            ? program.memory().nameOf(step.address().constant())
            : "a computed address";
    String kind = step.isAtomic() ? "the atomic " : "the ";
    return kind + (step.isLoad() ? "load from " : "store to ") + address + line;
  }
}
