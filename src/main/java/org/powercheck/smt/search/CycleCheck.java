package org.powercheck.smt.search;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Degree;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.smt.options.Purpose;
import org.powercheck.smt.options.Settings;
import org.powercheck.smt.query.Cycle;
import org.powercheck.smt.query.Refusals;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.unroll.Bounds;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.Assignment;
import org.powercheck.solver.Formula;
import org.powercheck.solver.LimitReached;
import org.powercheck.solver.Prover;
import org.powercheck.solver.Session;

/** Looks for a violation of robustness. */
public record CycleCheck(Settings settings) implements BoundedCheck {
  private static final int LOW_DEGREE = 2;

  /** Returns the degree to ask for, or nothing for free clocks. */
  public static OptionalInt degree(Degree clocks, Program program) {
    if (clocks instanceof Degree.Free
        || (clocks instanceof Degree.Automatic && !theoremCovers(program))) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(
        clocks instanceof Degree.Parts parts ? parts.count() : Degree.full(program));
  }

  /** Whether the paper's theorem says that the full degree misses no violation. */
  private static boolean theoremCovers(Program program) {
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

  @Override
  public Purpose purpose() {
    return Purpose.CYCLE;
  }

  /**
   * Nearly every violation has a normal form of low degree, which makes a simpler witness. Beyond
   * the theorem, free clocks check that the full degree missed nothing.
   */
  @Override
  public Result run(Prover<?> prover, Unrolling unrolling, Budget budget) {
    int full = Degree.full(unrolling.program());
    if (settings.degree().isEmpty()) {
      Result free = decide(prover, unrolling, settings, budget);
      return free.violation().filter(found -> found.degree() > full).isPresent()
          ? shortened(free, prover, unrolling, budget)
          : free;
    }
    if (settings.degree().getAsInt() < full) {
      return decide(prover, unrolling, settings, budget);
    }
    Result result =
        violation(prover, unrolling, LOW_DEGREE, budget)
            .orElseGet(() -> decide(prover, unrolling, settings, budget));
    if (result.violation().isPresent() || theoremCovers(unrolling.program())) {
      return result;
    }
    Result free = decide(prover, unrolling, settings.withDegree(OptionalInt.empty()), budget);
    return free.violation().isPresent() ? free : free.withDegree(result.degree());
  }

  private static Result decide(
      Prover<?> prover, Unrolling unrolling, Settings asked, Budget budget) {
    return Encoding.withEnoughValues(
        unrolling, asked, budget, encoding -> attempt(prover, encoding));
  }

  /** Returns nothing if the cap on values cut off a run. */
  private static Optional<Result> attempt(Prover<?> prover, Encoding encoding) {
    Formula cycle = Cycle.in(encoding);
    Formula valueMissing = encoding.paths.valueMissing();
    Formula boundReached = encoding.paths.boundReached();
    Refusals refusals = new Refusals(encoding);
    try (Session<?> session = encoding.open(prover)) {
      refusals.refuseBadAccesses(session);
      Optional<Assignment> violation =
          valueMissing.isFalse() && boundReached.isFalse() && !encoding.unrolling.hasUnsupported()
              ? session.solveLast(cycle)
              : session.solve(cycle);
      if (violation.isPresent()) {
        return Optional.of(Result.found(encoding, violation.get()));
      }
      if (session.solve(valueMissing).isPresent()) {
        return Optional.empty();
      }
      Optional<String> readerLimit = refusals.readerLimit(session);
      Set<Bounds.Loop> cut =
          session.solveLast(boundReached).isPresent() ? Set.of(Bounds.Loop.EVERY) : Set.of();
      return Optional.of(Result.nothing(cut, readerLimit).withDegree(encoding.settings.degree()));
    }
  }

  /** Looks only for a violation of one degree. Finding none says nothing. */
  private Optional<Result> violation(
      Prover<?> prover, Unrolling unrolling, int degree, Budget budget) {
    Encoding encoding =
        Encoding.withEnoughValues(
            unrolling, settings.withDegree(OptionalInt.of(degree)), budget, Optional::of);
    Formula cycle = Cycle.in(encoding);
    try (Session<?> session = encoding.open(prover)) {
      new Refusals(encoding).refuseBadAccesses(session);
      return session.solveLast(cycle).map(solution -> Result.found(encoding, solution));
    }
  }

  /** Asks for a normal form of low degree, since the one at hand has more than the full degree. */
  private Result shortened(Result found, Prover<?> prover, Unrolling unrolling, Budget budget) {
    try {
      return violation(prover, unrolling, LOW_DEGREE, budget)
          .or(() -> violation(prover, unrolling, Degree.full(unrolling.program()), budget))
          .orElse(found);
    } catch (LimitReached limit) {
      return found;
    }
  }
}
