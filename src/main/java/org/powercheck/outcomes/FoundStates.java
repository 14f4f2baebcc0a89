package org.powercheck.outcomes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.powercheck.power.Machine;
import org.powercheck.power.Model;
import org.powercheck.power.ReplayException;
import org.powercheck.power.Trace;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;
import org.powercheck.program.Question;
import org.powercheck.smt.search.FinalRun;

/** The final states that the SMT engine has found. Each is replayed as it comes in. */
final class FoundStates implements Consumer<FinalRun> {
  private final Program program;
  private final Model model;

  /** By values. A state whose own trace is acyclic is known to be possible under SC. */
  private final Map<List<Long>, State> states = new HashMap<>();

  /** The first run in which the condition holds, and the first in which it does not. */
  private final Map<Boolean, Run> runs = new HashMap<>();

  FoundStates(Program program, Model model) {
    this.program = program;
    this.model = model;
  }

  @Override
  public void accept(FinalRun run) {
    Trace trace;
    try {
      trace = Machine.run(program, model, run.computation());
    } catch (ReplayException broken) {
      throw new IllegalStateException(
          "the SMT engine's run fails replay: " + broken.getMessage(), broken);
    }
    ToLongFunction<Observable> ending = observable -> trace.finalValue(program, observable);
    Question question = program.question();
    if (!trace.hasEnded(program)
        || !question.filter().holds(ending)
        || run.state().entrySet().stream()
            .anyMatch(claim -> ending.applyAsLong(claim.getKey()) != claim.getValue())) {
      throw new IllegalStateException("the SMT engine's run does not end in the state it claims");
    }
    List<Long> values = question.shown().stream().map(ending::applyAsLong).toList();
    boolean satisfies = question.condition().holds(ending);
    State.UnderSc underSc =
        trace.cycle().isEmpty() ? State.UnderSc.POSSIBLE : State.UnderSc.UNKNOWN;
    states.put(values, new State(values, satisfies, underSc));
    runs.putIfAbsent(satisfies, new Run(run.computation(), trace));
  }

  /** Forgets every state, so that a deeper search can start afresh. */
  void clear() {
    states.clear();
    runs.clear();
  }

  Map<List<Long>, State> states() {
    return states;
  }

  Optional<Run> run(boolean satisfies) {
    return Optional.ofNullable(runs.get(satisfies));
  }
}
