package org.powercheck.cli.outcomes;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.powercheck.outcomes.State;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;
import org.powercheck.program.Proposition;
import org.powercheck.program.Variable;
import org.powercheck.syntax.litmus.herd.HerdTest;
import org.powercheck.syntax.litmus.herd.HerdTest.Listed;

/**
 * Spells final states and conditions in herd7's notation.
 *
 * @param herd if present, entries are named and grouped exactly as in herd7's log of this test;
 *     otherwise as in the program
 */
record StateSpelling(Program program, Optional<HerdTest> herd) {
  /** How far from a litmus variable a value may lie, and still count as an address near it. */
  private static final long NEAR = 1 << 15;

  /** Returns a state, as in {@code 0:r1=1; [x]=2;}. */
  String of(State state) {
    List<Observable> shown = program.question().shown();
    Map<Observable, Long> values = new HashMap<>();
    for (int at = 0; at < shown.size(); at++) {
      values.put(shown.get(at), state.values().get(at));
    }
    List<Listed> entries =
        herd.map(HerdTest::listed)
            .orElseGet(
                () -> shown.stream().map(each -> new Listed(each.name(), List.of(each))).toList());
    return entries.stream()
        .map(entry -> equation(entry, values) + ";")
        .collect(Collectors.joining(" "));
  }

  /** Returns the quantified condition. */
  String condition() {
    String quantifier =
        switch (program.question().quantifier()) {
          case EXISTS -> "exists";
          case NOT_EXISTS -> "~exists";
          case FORALL -> "forall";
        };
    return quantifier + " (" + of(program.question().condition(), false) + ")";
  }

  private String of(Proposition proposition, boolean inConjunction) {
    if (proposition instanceof Proposition.Equals equals) {
      return name(equals.observable()) + "=" + value(equals.observable(), equals.value());
    }
    if (proposition instanceof Proposition.Same same) {
      return name(same.left()) + "=" + name(same.right());
    }
    if (proposition instanceof Proposition.Not not) {
      return "not (" + of(not.operand(), false) + ")";
    }
    if (proposition instanceof Proposition.All all) {
      return all.operands().isEmpty()
          ? "true"
          : wholeArray(all).orElseGet(() -> join(all.operands(), " /\\ ", true));
    }
    List<Proposition> operands = ((Proposition.Any) proposition).operands();
    if (operands.isEmpty()) {
      return "false";
    }
    String any = join(operands, " \\/ ", false);
    return inConjunction ? "(" + any + ")" : any;
  }

  private String join(List<Proposition> operands, String operator, boolean inConjunction) {
    return operands.stream()
        .map(operand -> of(operand, inConjunction))
        .collect(Collectors.joining(operator));
  }

  /** Returns <code>a={1,2}</code> for equations that give each element of a listed array. */
  private Optional<String> wholeArray(Proposition.All all) {
    Map<Observable, Long> values = new LinkedHashMap<>();
    for (Proposition operand : all.operands()) {
      if (!(operand instanceof Proposition.Equals equals)
          || values.put(equals.observable(), equals.value()) != null) {
        return Optional.empty();
      }
    }
    return herd.stream()
        .flatMap(test -> test.listed().stream())
        .filter(entry -> entry.values().equals(List.copyOf(values.keySet())))
        .findFirst()
        .map(entry -> equation(entry, values));
  }

  private String equation(Listed entry, Map<Observable, Long> values) {
    String text =
        entry.values().stream()
            .map(each -> value(each, values.getOrDefault(each, 0L)))
            .collect(Collectors.joining(","));
    return entry.name() + "=" + (entry.values().size() > 1 ? "{" + text + "}" : text);
  }

  private String name(Observable observable) {
    return herd.map(test -> test.name(observable)).orElse(observable.name());
  }

  /** Returns a value; in herd7's log an address is its variable and a distance in bytes. */
  private String value(Observable observable, long value) {
    if (herd.isPresent()) {
      for (Variable variable : program.memory().variables()) {
        long distance = value - variable.address();
        if (distance != 0 && distance >= -NEAR && distance < NEAR) {
          return variable.name() + (distance > 0 ? "+" : "") + distance;
        }
      }
    }
    return program.show(value, observable.type());
  }
}
