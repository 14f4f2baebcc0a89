package org.powercheck.smt.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.powercheck.engine.Budget;
import org.powercheck.program.Observable;
import org.powercheck.program.Question;
import org.powercheck.smt.decode.Decoder;
import org.powercheck.smt.options.Purpose;
import org.powercheck.smt.options.Settings;
import org.powercheck.smt.query.FinalState;
import org.powercheck.smt.query.Refusals;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.unroll.Bounds;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.Assignment;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Prover;
import org.powercheck.solver.Session;

/** Hands over runs to the wanted final states, each state once however the bounds grow. */
public final class FinalStateCheck implements BoundedCheck {
  private final Settings settings;
  private final Question question;
  private final FinalRun.Wanted wanted;
  private final Consumer<FinalRun> found;
  private final List<Map<Observable, Long>> states = new ArrayList<>();

  /** Makes a check that has found nothing yet. */
  public FinalStateCheck(
      Settings settings, Question question, FinalRun.Wanted wanted, Consumer<FinalRun> found) {
    this.settings = settings;
    this.question = question;
    this.wanted = wanted;
    this.found = found;
  }

  @Override
  public Purpose purpose() {
    return Purpose.FINAL_STATES;
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public Result run(Prover<?> prover, Unrolling unrolling, Budget budget) {
    return Encoding.withEnoughValues(
        unrolling, settings, budget, encoding -> attempt(prover, encoding));
  }

  private Optional<Result> attempt(Prover<?> prover, Encoding encoding) {
    CutOffs cutOffs = new CutOffs(encoding);
    FinalState end = new FinalState(encoding);
    Refusals refusals = new Refusals(encoding);
    try (Session<?> session = encoding.open(prover)) {
      Set<Bounds.Loop> low = cutOffs.belowLevel(session);
      if (!low.isEmpty()) {
        return Optional.of(Result.nothing(low, Optional.empty()));
      }
      refusals.refuseBadAccesses(session);
      if (session.solve(encoding.paths.valueMissing()).isPresent()) {
        return Optional.empty();
      }
      Result rest = Result.nothing(cutOffs.atLevel(session), refusals.readerLimit(session));
      session.add(encoding.problem.and(end.isReached(), end.satisfies(question.filter())));
      states.forEach(state -> session.add(isLike(state, end).not()));
      Formula isNew = Formula.TRUE;
      while (wanted == FinalRun.Wanted.EVERY_STATE || states.size() < 2) {
        Optional<Assignment> solution = session.solveLast(isNew);
        if (solution.isEmpty()) {
          return Optional.of(rest);
        }
        Map<Observable, Long> state = end.in(solution.get());
        found.accept(new FinalRun(state, Decoder.decode(encoding, solution.get())));
        states.add(state);
        isNew = isLike(state, end).not();
      }
      return Optional.of(Result.nothing(Set.of(), Optional.empty()));
    }
  }

  /** Returns the formula for a run's ending in a state that adds nothing to the given one. */
  private Formula isLike(Map<Observable, Long> state, FinalState end) {
    if (wanted == FinalRun.Wanted.EVERY_STATE) {
      return end.agreesWith(state, question.shown());
    }
    Formula holds = end.satisfies(question.condition());
    return question.condition().holds(it -> Objects.requireNonNull(state.get(it)))
        ? holds
        : holds.not();
  }
}
