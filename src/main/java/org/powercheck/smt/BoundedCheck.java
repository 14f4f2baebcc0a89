package org.powercheck.smt;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.powercheck.engine.Budget;
import org.powercheck.power.Computation;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.program.UnsupportedProgramException;
import org.powercheck.smt.decode.Decoder;
import org.powercheck.smt.options.ClockMode;
import org.powercheck.smt.options.Settings;
import org.powercheck.smt.query.Cycle;
import org.powercheck.smt.query.Refusals;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.Assignment;
import org.powercheck.solver.Formula;
import org.powercheck.solver.LimitReached;
import org.powercheck.solver.Prover;
import org.powercheck.solver.Session;

/** The questions that decide the robustness of one unrolled program. */
record BoundedCheck(Prover<?> prover, Unrolling unrolling, Budget budget) {
  /**
   * What one query showed.
   *
   * @param degree that of the query; empty for free clocks
   * @param cut the bound kept some run from going on
   * @param readerLimit some run gets to this limit of the reader
   */
  record Result(
      OptionalInt degree,
      Optional<Computation> violation,
      boolean cut,
      Optional<String> readerLimit) {
    static Result found(Encoding encoding, Assignment solution) {
      Computation computation = Decoder.decode(encoding, solution);
      return new Result(
          encoding.settings.degree(), Optional.of(computation), false, Optional.empty());
    }
  }

  /** Whether the paper's theorem says that the full degree misses no violation. */
  static boolean theoremCovers(Program program) {
    return program.threads().stream()
        .flatMap(thread -> thread.instructions().stream())
        .map(Instruction::command)
        .allMatch(
            command ->
                switch (command.kind()) {
                  case FENCE, STORE_CONDITIONAL -> false;
                  case LOAD -> !((Command.Load) command).reserve();
                  case STORE, ASSIGN, ASSUME, ASSERT, SKIP, UNSUPPORTED -> true;
                });
  }

  /** Looks for a cycle. Beyond the theorem, free clocks check that the full degree missed none. */
  Result cycle(Settings settings) {
    int full = ClockMode.fullDegree(unrolling.program());
    Result result = decide(settings);
    if (settings.degree().isEmpty()) {
      return result.violation().filter(found -> found.degree() > full).isPresent()
          ? shortened(result, settings, full)
          : result;
    }
    if (result.violation().isEmpty()
        && settings.degree().getAsInt() >= full
        && !theoremCovers(unrolling.program())) {
      Result free = decide(settings.withDegree(OptionalInt.empty()));
      return free.violation().isPresent()
          ? free
          : new Result(result.degree(), free.violation(), free.cut(), free.readerLimit());
    }
    return result;
  }

  private Result decide(Settings settings) {
    return Encoding.withEnoughValues(unrolling, settings, budget, this::attempt);
  }

  /** Returns nothing if the cap on values cut off a run. */
  private Optional<Result> attempt(Encoding encoding) {
    Formula cycle = Cycle.in(encoding);
    Formula valueMissing = encoding.paths.valueMissing();
    Formula boundReached = encoding.paths.boundReached();
    Refusals refusals = new Refusals(encoding);
    try (Session<?> session = encoding.open(prover)) {
      refusals.refuseBadAccesses(session);
      Optional<Assignment> violation =
          valueMissing.isFalse() && boundReached.isFalse() && !unrolling.hasUnsupported()
              ? session.solveLast(cycle)
              : session.solve(cycle);
      if (violation.isPresent()) {
        return Optional.of(Result.found(encoding, violation.get()));
      }
      if (session.solve(valueMissing).isPresent()) {
        return Optional.empty();
      }
      Optional<String> readerLimit = refusals.readerLimit(session);
      boolean cut = session.solveLast(boundReached).isPresent();
      return Optional.of(
          new Result(encoding.settings.degree(), Optional.empty(), cut, readerLimit));
    }
  }

  /** Asks for a normal form of low degree, since the one at hand has more than the full degree. */
  private Result shortened(Result found, Settings settings, int full) {
    try {
      for (int degree : List.of(2, full)) {
        Result result = decide(settings.withDegree(OptionalInt.of(degree)));
        if (result.violation().isPresent()) {
          return result;
        }
      }
      return found;
    } catch (LimitReached | UnsupportedProgramException elsewhere) {
      return found;
    }
  }
}
