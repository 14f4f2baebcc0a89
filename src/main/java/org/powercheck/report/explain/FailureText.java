package org.powercheck.report.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Effect;
import org.powercheck.power.Failure;
import org.powercheck.power.Node;
import org.powercheck.power.Occurrence;
import org.powercheck.program.Observable;

/** Says what fails in a counterexample, and with which values. */
public final class FailureText {
  private FailureText() {}

  /** Returns the failure in a sentence; for a hang, in one for each thread that waits. */
  public static List<String> sentences(Counterexample run) {
    Labels labels = new Labels(run.program());
    if (run.failure() instanceof Failure.Assertion assertion) {
      Node at = assertion.at();
      return List.of(
          "In "
              + labels.thread(at.id().thread())
              + ", the assertion at "
              + Labels.place(at)
              + " fails: "
              + Labels.printable(assertion.message()));
    }
    if (run.failure() instanceof Failure.Hang hang) {
      return hang.waits().stream().map(round -> waiting(round, labels)).toList();
    }
    StringJoiner state =
        new StringJoiner("; ", "The run ends in a state that the test's condition forbids: ", ";");
    for (Observable observable : run.program().question().observed()) {
      long value = run.trace().finalValue(run.program(), observable);
      state.add(observable.name() + "=" + run.program().show(value, observable.type()));
    }
    return List.of(Labels.printable(state.toString()));
  }

  private static String waiting(Failure.Round round, Labels labels) {
    List<Node> loads =
        round.nodes().stream().filter(node -> node.effect() instanceof Effect.Read).toList();
    String who =
        labels.thread(round.thread())
            + " waits for ever at "
            + Labels.place((loads.isEmpty() ? round.nodes() : loads).get(0));
    if (loads.isEmpty()) {
      return who + ", in a loop that reads nothing.";
    }
    List<String> values = loads.stream().map(labels::contents).distinct().toList();
    return who + ": it reads " + String.join(" and ", values) + ", and no thread will change that.";
  }

  /** Returns a table of the loads that decide the failure, each with the store that it reads. */
  static List<String> loads(Counterexample run, Explanation explanation) {
    Labels labels = new Labels(run.program());
    List<List<String>> rows = new ArrayList<>();
    for (Node load : explanation.decisiveLoads()) {
      Occurrence source = ((Effect.Read) load.effect()).source();
      rows.add(
          WitnessText.row(
              labels, load, labels.effect(load), "from " + labels.store(run.trace(), source)));
    }
    return WitnessText.aligned(rows);
  }
}
