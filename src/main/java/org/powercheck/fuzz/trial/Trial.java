package org.powercheck.fuzz.trial;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.powercheck.check.portfolio.Answer;
import org.powercheck.engine.Goal;
import org.powercheck.fuzz.generate.Dice;
import org.powercheck.fuzz.oracle.AnswerKind;
import org.powercheck.fuzz.oracle.Comparison;
import org.powercheck.fuzz.oracle.Conflict;
import org.powercheck.fuzz.oracle.Oracle;
import org.powercheck.fuzz.sketch.Simplifications;
import org.powercheck.fuzz.sketch.Sketch;
import org.powercheck.fuzz.sketch.Subject;

/**
 * One generated program, put to the oracles and the invariants.
 *
 * @param robust whether the first oracle calls it robust, whatever its goal
 * @param variants for each invariant that was tried, the first oracle's answer about its variant
 */
public record Trial(
    Sketch sketch,
    Subject subject,
    Comparison comparison,
    boolean robust,
    Map<Invariant, AnswerKind> variants,
    Optional<Conflict> conflict) {

  /** Tries a program. The seed decides which oracles are asked, and the variants. */
  public static Trial of(Sketch sketch, List<Oracle> oracles, long seed) {
    return of(sketch, oracles, seed, party -> true);
  }

  /** The first oracle always takes part: it judges the variants and guides other oracles. */
  private static Trial of(
      Sketch sketch, List<Oracle> oracles, long seed, Predicate<String> takesPart) {
    Subject subject = Subject.of(sketch);
    Oracle judge = oracles.get(0);
    Predicate<Oracle> drawn =
        o -> takesPart.test(o.name()) && new Dice(seed, o.name().hashCode()).percent(o.share());
    Comparison comparison =
        Comparison.of(subject, oracles.stream().filter(drawn.or(judge::equals)).toList());
    Map<Invariant, AnswerKind> variants = new EnumMap<>(Invariant.class);
    Optional<Conflict> conflict = comparison.conflict();
    for (Invariant invariant : Invariant.values()) {
      Dice dice = new Dice(seed, invariant.name().hashCode());
      if (conflict.isPresent()
          || sketch.goal() != Goal.CYCLE
          || !takesPart.test(invariant.name())
          || !dice.percent(invariant.share)) {
        continue;
      }
      Optional<Invariant.Variant> variant =
          comparison.holds().flatMap(robust -> invariant.vary(sketch, robust, dice));
      if (variant.isPresent()) {
        Answer answer = judge.ask(variant.get().sketch());
        variants.put(invariant, AnswerKind.of(answer));
        conflict = breach(invariant, variant.get(), answer);
      }
    }
    Answer robustness =
        sketch.goal() == Goal.CYCLE
            ? comparison.answers().get(0)
            : judge.ask(sketch.withGoal(Goal.CYCLE));
    return new Trial(
        sketch,
        subject,
        comparison,
        AnswerKind.of(robustness) == AnswerKind.HOLDS,
        variants,
        conflict);
  }

  private static Optional<Conflict> breach(
      Invariant invariant, Invariant.Variant variant, Answer answer) {
    AnswerKind wrong = variant.robust() ? AnswerKind.VIOLATED : AnswerKind.HOLDS;
    boolean broken = AnswerKind.of(answer) == wrong || AnswerKind.of(answer) == AnswerKind.FAULT;
    if (!broken && AnswerKind.of(answer) != AnswerKind.GAVE_UP) {
      return Optional.empty();
    }
    String explanation =
        invariant.statement() + ", but on the variant " + AnswerKind.describe(answer);
    return Optional.of(
        new Conflict(broken, Set.of(invariant.name()), explanation, Optional.of(variant.sketch())));
  }

  /** Simplifies the program for as long as a conflict of the same gravity remains. */
  public Trial shrunk(List<Oracle> oracles, long seed) {
    Conflict original = conflict.orElseThrow();
    Trial smallest = this;
    List<Sketch> untried = Simplifications.all(sketch);
    while (!untried.isEmpty()) {
      Trial trial = of(untried.remove(0), oracles, seed, original.parties()::contains);
      if (trial.conflict.filter(c -> c.disagreement() == original.disagreement()).isPresent()) {
        smallest = trial;
        untried = Simplifications.all(trial.sketch);
      }
    }
    return smallest;
  }
}
