package org.powercheck.cli.outcomes;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.outcomes.Coverage;
import org.powercheck.outcomes.Observation;
import org.powercheck.outcomes.OutcomeResult;
import org.powercheck.outcomes.State;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;
import org.powercheck.program.Proposition;

/**
 * What {@code outcomes} found for one program, in the words that its formats share.
 *
 * @param listed whether all states were asked for
 */
record ProgramOutcomes(Program program, OutcomeResult result, boolean listed) {
  static final String UNKNOWN = "unknown";

  ExitCode code() {
    return result.coverage() == Coverage.EXACT ? ExitCode.OK : ExitCode.UNDECIDED;
  }

  String observation() {
    return result.observation().map(Observation::label).orElse(UNKNOWN);
  }

  /** Returns the number of states that SC cannot produce. */
  long beyondSc() {
    return result.states().stream().filter(it -> it.underSc() == State.UnderSc.IMPOSSIBLE).count();
  }

  /** Returns a state as herd7 prints it: {@code 0:r1=1; [x]=2;}. */
  String show(State state) {
    StringJoiner line = new StringJoiner(" ");
    List<Observable> shown = program.question().shown();
    for (int i = 0; i < shown.size(); i++) {
      line.add(equation(shown.get(i), state.values().get(i)) + ";");
    }
    return line.toString();
  }

  /** Returns the quantified condition as herd7 prints it. */
  String condition() {
    String quantifier =
        switch (program.question().quantifier()) {
          case EXISTS -> "exists";
          case NOT_EXISTS -> "~exists";
          case FORALL -> "forall";
        };
    return quantifier + " (" + show(program.question().condition(), false) + ")";
  }

  private String show(Proposition proposition, boolean inConjunction) {
    if (proposition instanceof Proposition.Equals equals) {
      return equation(equals.observable(), equals.value());
    }
    if (proposition instanceof Proposition.Same same) {
      return same.left().name() + "=" + same.right().name();
    }
    if (proposition instanceof Proposition.Not not) {
      return "not (" + show(not.operand(), false) + ")";
    }
    if (proposition instanceof Proposition.All all) {
      return all.operands().isEmpty() ? "true" : String.join(" /\\ ", show(all.operands(), true));
    }
    List<Proposition> operands = ((Proposition.Any) proposition).operands();
    if (operands.isEmpty()) {
      return "false";
    }
    String any = String.join(" \\/ ", show(operands, false));
    return inConjunction ? "(" + any + ")" : any;
  }

  private List<String> show(List<Proposition> operands, boolean inConjunction) {
    List<String> texts = new ArrayList<>();
    operands.forEach(operand -> texts.add(show(operand, inConjunction)));
    return texts;
  }

  private String equation(Observable observable, long value) {
    return observable.name() + "=" + program.show(value, observable.type());
  }
}
