package org.powercheck.syntax.automata;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.powercheck.syntax.text.RegisterTable;
import org.powercheck.syntax.text.Token;

/** One {@code thread} ... {@code end}, as written. */
final class ThreadText {
  private final Token name;
  private final Token initial;
  private final List<Transition> transitions;
  private final RegisterTable registers;
  private final Map<String, List<Transition>> byState = new HashMap<>();

  ThreadText(Token name, Token initial, List<Transition> transitions, RegisterTable registers) {
    this.name = name;
    this.initial = initial;
    this.transitions = transitions;
    this.registers = registers;
    for (Transition transition : transitions) {
      byState.computeIfAbsent(transition.from().text(), state -> new ArrayList<>()).add(transition);
    }
  }

  Token name() {
    return name;
  }

  Token initial() {
    return initial;
  }

  List<Transition> transitions() {
    return transitions;
  }

  RegisterTable registers() {
    return registers;
  }

  List<Transition> leaving(String state) {
    return byState.getOrDefault(state, List.of());
  }
}
