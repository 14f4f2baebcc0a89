package org.powercheck.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Degree;
import org.powercheck.program.Command;
import org.powercheck.program.Program;
import org.powercheck.program.SourceSpan;
import org.powercheck.smt.options.Purpose;
import org.powercheck.smt.options.Settings;
import org.powercheck.smt.query.Cycle;
import org.powercheck.smt.query.Refusals;
import org.powercheck.smt.rules.Constraint;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.unroll.Bounds;
import org.powercheck.smt.unroll.Step;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.Formula;
import org.powercheck.solver.JavaSmtProver;
import org.powercheck.solver.Prover;
import org.powercheck.solver.Session;
import org.powercheck.solver.SmtLib;

/** The query for a violation of robustness, as SMT-LIB. */
final class QueryText {
  private QueryText() {}

  static String of(Program program, Settings settings, int bound) {
    Budget budget = Budget.unlimited();
    Unrolling unrolling = Unrolling.upTo(program, Purpose.CYCLE, Bounds.uniform(bound), budget);
    return Encoding.withEnoughValues(unrolling, settings, budget, QueryText::print);
  }

  private static Optional<String> print(Encoding encoding) {
    if (!encoding.paths.valueMissing().isFalse()) {
      return Optional.empty();
    }
    boolean complete;
    try (Prover<?> prover = new JavaSmtProver();
        Session<?> session = encoding.open(prover)) {
      Refusals refusals = new Refusals(encoding);
      refusals.refuseBadAccesses(session);
      complete = refusals.readerLimit(session).isEmpty() && encoding.paths.boundReached().isFalse();
    }
    for (Formula demand : Cycle.demands(encoding)) {
      encoding.problem.require(Constraint.CYCLE, demand);
    }
    return Optional.of(SmtLib.print(encoding.problem, header(encoding, complete)));
  }

  private static List<String> header(Encoding encoding, boolean complete) {
    Unrolling unrolling = encoding.unrolling;
    OptionalInt degree = encoding.settings.degree();
    List<String> lines = new ArrayList<>();
    lines.add("Program: " + unrolling.program().name());
    lines.add(
        "Model "
            + encoding.settings.model().name().toLowerCase(Locale.ROOT)
            + ", bound "
            + unrolling.bound()
            + (degree.isPresent()
                ? ", normal form of degree " + degree.getAsInt()
                : ", free clocks")
            + ".");
    String unsat = complete ? "robust" : "no violation up to the bound";
    if (degree.isPresent() && degree.getAsInt() < Degree.full(unrolling.program())) {
      unsat = "no violation up to this degree" + (complete ? "" : " and bound");
    }
    lines.add("sat: not robust. unsat: " + unsat + ".");
    for (Step step : unrolling.steps()) {
      if (!step.isLocal()) {
        lines.add(step + " is " + describe(step, unrolling.program()));
      }
    }
    return lines;
  }

  private static String describe(Step step, Program program) {
    SourceSpan span = step.instruction().source();
    String line = (span.origin().isPresent() ? " at " : " on ") + span.where();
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
