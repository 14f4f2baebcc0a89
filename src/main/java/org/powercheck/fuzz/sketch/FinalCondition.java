package org.powercheck.fuzz.sketch;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A litmus test's condition, as a list of final states.
 *
 * @param allowed true to claim that every run ends in one of the states, false that none does
 * @param states for each state, the value of each column
 */
public record FinalCondition(boolean allowed, List<Column> columns, List<List<Long>> states) {
  /**
   * A data register of a thread or, for {@link #MEMORY}, the variable that a register addresses.
   */
  public record Column(int thread, int register) {
    /** Stands for no thread. */
    public static final int MEMORY = -1;

    /** Returns its name in a litmus test. */
    public String text() {
      return thread == MEMORY ? RegisterRoles.variableOf(register) : thread + ":r" + register;
    }
  }

  String text() {
    StringJoiner any = new StringJoiner(" \\/\n  ");
    for (List<Long> state : states) {
      StringJoiner all = new StringJoiner(" /\\ ", "(", ")").setEmptyValue("(true)");
      for (int column = 0; column < columns.size(); column++) {
        all.add(columns.get(column).text() + "=" + state.get(column));
      }
      any.add(all.toString());
    }
    return allowed ? "forall (" + any + ")" : "exists " + any;
  }

  FinalCondition withoutThread(int thread) {
    FinalCondition rest = keeping(column -> columns.get(column).thread != thread);
    List<Column> renumbered = new ArrayList<>(rest.columns);
    renumbered.replaceAll(it -> it.thread > thread ? new Column(it.thread - 1, it.register) : it);
    return new FinalCondition(allowed, renumbered, rest.states);
  }

  /** Returns the conditions with one column less. */
  List<FinalCondition> simpler() {
    return IntStream.range(0, columns.size())
        .mapToObj(dropped -> keeping(column -> column != dropped))
        .toList();
  }

  private FinalCondition keeping(IntPredicate test) {
    List<Integer> kept = IntStream.range(0, columns.size()).filter(test).boxed().toList();
    return new FinalCondition(
        allowed,
        kept.stream().map(columns::get).toList(),
        states.stream().map(state -> kept.stream().map(state::get).toList()).distinct().toList());
  }
}
