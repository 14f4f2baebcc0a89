package org.powercheck.fuzz;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * One generated program, put to the oracles and the properties.
 *
 * @param variants for each property that was tried, the first oracle's answer about its variant
 */
record Trial(
    Sketch sketch,
    Subject subject,
    Comparison comparison,
    Map<Property, Answer.Kind> variants,
    Optional<Conflict> conflict) {

  /** Tries a program. The seed decides which oracles are asked, and the variants. */
  static Trial of(Sketch sketch, List<Oracle> oracles, long seed) {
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
    Map<Property, Answer.Kind> variants = new EnumMap<>(Property.class);
    Optional<Conflict> conflict = comparison.conflict();
    for (Property property : Property.values()) {
      Dice dice = new Dice(seed, property.name().hashCode());
      if (conflict.isPresent()
          || !takesPart.test(property.name())
          || !dice.percent(property.share)) {
        continue;
      }
      Optional<Property.Variant> variant =
          comparison.robust().flatMap(robust -> property.vary(sketch, robust, dice));
      if (variant.isPresent()) {
        Answer answer = judge.ask(variant.get().sketch());
        variants.put(property, answer.kind());
        conflict = breach(property, variant.get(), answer);
      }
    }
    return new Trial(sketch, subject, comparison, variants, conflict);
  }

  private static Optional<Conflict> breach(
      Property property, Property.Variant variant, Answer answer) {
    Answer.Kind wrong = variant.robust() ? Answer.Kind.NOT_ROBUST : Answer.Kind.ROBUST;
    boolean broken = answer.kind() == wrong || answer.kind() == Answer.Kind.FAULT;
    if (!broken && answer.kind() != Answer.Kind.GAVE_UP) {
      return Optional.empty();
    }
    String explanation = property.statement + ", but on the variant " + answer;
    return Optional.of(
        new Conflict(broken, Set.of(property.name()), explanation, Optional.of(variant.sketch())));
  }

  /** Simplifies the program for as long as a conflict of the same gravity remains. */
  Trial shrunk(List<Oracle> oracles, long seed) {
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
