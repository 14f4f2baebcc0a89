package org.powercheck.syntax.litmus.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Register;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.ThreadAutomaton;

/**
 * A thread's control states while it is assembled. State {@code i} stands before statement {@code
 * i}. States can be joined, so that labels, {@code nop} and {@code b} cost no instruction.
 */
final class ControlFlow {
  private final int exit;
  private final List<Instruction> instructions = new ArrayList<>();
  private final List<Integer> joinedTo = new ArrayList<>();

  ControlFlow(int statements) {
    exit = statements;
    for (int position = 0; position <= statements; position++) {
      joinedTo.add(position);
    }
  }

  int size() {
    return instructions.size();
  }

  int newState() {
    joinedTo.add(joinedTo.size());
    return joinedTo.size() - 1;
  }

  /** Adds an instruction, and returns the new state after it. */
  int add(int from, Command command, SourceSpan span) {
    int to = newState();
    instructions.add(new Instruction(from, to, command, span));
    return to;
  }

  /** Makes a state that no instruction leaves the same as another. */
  void join(int state, int target) {
    joinedTo.set(find(state), find(target));
  }

  private int find(int state) {
    int found = state;
    while (joinedTo.get(found) != found) {
      joinedTo.set(found, joinedTo.get(joinedTo.get(found)));
      found = joinedTo.get(found);
    }
    return found;
  }

  /** Returns the thread, with its states numbered from the start in the order of the text. */
  ThreadAutomaton thread(String name, List<Register> registers) {
    int[] numbers = new int[joinedTo.size()];
    Arrays.fill(numbers, -1);
    int count = number(numbers, 0, 0);
    for (Instruction instruction : instructions) {
      count = number(numbers, instruction.from(), count);
    }
    for (Instruction instruction : instructions) {
      count = number(numbers, instruction.to(), count);
    }
    count = number(numbers, exit, count);
    List<Instruction> result = new ArrayList<>(instructions.size());
    for (Instruction old : instructions) {
      int from = numbers[find(old.from())];
      result.add(new Instruction(from, numbers[find(old.to())], old.command(), old.source()));
    }
    return new ThreadAutomaton(name, count, registers, result, Set.of(numbers[find(exit)]));
  }

  /** Gives the state the number {@code next} unless it has one, and returns the next free one. */
  private int number(int[] numbers, int state, int next) {
    if (numbers[find(state)] >= 0) {
      return next;
    }
    numbers[find(state)] = next;
    return next + 1;
  }
}
