package org.powercheck.smt.search;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.powercheck.engine.Budget;
import org.powercheck.smt.decode.Decoder;
import org.powercheck.smt.options.Purpose;
import org.powercheck.smt.options.Settings;
import org.powercheck.smt.query.Refusals;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.unroll.Bounds;
import org.powercheck.smt.unroll.Guide;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.Assignment;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Prover;
import org.powercheck.solver.Session;

/** Looks for a failure or a hang. One that stays within the model comes before any refusal. */
record CounterexampleCheck(Settings settings, Purpose purpose, Function<Encoding, Formula> goal)
    implements BoundedCheck {
  @Override
  public Result run(Prover<?> prover, Unrolling unrolling, Budget budget) {
    return Encoding.withEnoughValues(
        unrolling, settings, budget, encoding -> attempt(prover, encoding, budget));
  }

  private Optional<Result> attempt(Prover<?> prover, Encoding encoding, Budget budget) {
    CutOffs cutOffs = new CutOffs(encoding);
    Refusals refusals = new Refusals(encoding);
    Formula wanted = encoding.problem.and(goal.apply(encoding), refusals.badAccess().not());
    Optional<Assignment> found;
    try (Session<?> session = encoding.open(prover)) {
      Set<Bounds.Loop> low = cutOffs.belowLevel(session);
      if (!low.isEmpty()) {
        return Optional.of(Result.nothing(low, Optional.empty()));
      }
      found = session.solve(wanted);
      if (found.isEmpty()) {
        if (session.solve(encoding.paths.valueMissing()).isPresent()) {
          return Optional.empty();
        }
        refusals.refuseBadAccesses(session);
        return Optional.of(Result.nothing(cutOffs.atLevel(session), refusals.readerLimit(session)));
      }
    }
    if (!encoding.usesViews()) {
      return Optional.of(Result.found(encoding, found.get()));
    }
    Guide guide = Decoder.guide(encoding, found.get());
    Result timed =
        run(prover, Unrolling.along(encoding.unrolling.program(), purpose, guide, budget), budget);
    if (timed.violation().isEmpty()) {
      throw new IllegalStateException("the view machine has a run that Power's rules forbid");
    }
    return Optional.of(timed);
  }
}
