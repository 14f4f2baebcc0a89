package org.powercheck.report.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Edge;
import org.powercheck.power.Evidence;
import org.powercheck.power.Failure;
import org.powercheck.power.Node;
import org.powercheck.power.Witness;

/**
 * What went wrong in a replayed run, and what Power did there that SC cannot, in printable words.
 */
public final class Explanation {
  private static final int MOST_FAILURES = 3;

  private final Evidence witness;
  private final List<Node> decisive;
  private final List<Edge> cycle;
  private final Map<Edge, PoSpan> links = new LinkedHashMap<>();
  private final Causes causes;

  /** Chooses a cycle of the run, and looks at what lies along it. */
  public Explanation(Evidence witness) {
    this.witness = witness;
    if (witness instanceof Counterexample failed) {
      decisive = DecisiveLoads.of(failed);
      cycle = CycleChoice.through(decisive, failed.trace());
    } else {
      decisive = List.of();
      cycle = ((Witness) witness).cycle();
    }
    for (Edge edge : cycle) {
      if (edge.kind() == Edge.Kind.PO) {
        links.put(edge, new PoSpan(witness.trace(), edge));
      }
    }
    causes = new Causes(witness, cycle, links);
  }

  /** Returns what the run shows, in a few words. */
  public String title() {
    if (!(witness instanceof Counterexample failed)) {
      return "not robust";
    }
    if (failed.failure() instanceof Failure.Assertion) {
      return "an assertion fails";
    }
    return failed.failure() instanceof Failure.Hang
        ? "a thread hangs"
        : "the final state is forbidden";
  }

  /** Returns the cycle that is explained. It is empty for a failure in a run that SC has too. */
  public List<Edge> cycle() {
    return cycle;
  }

  /**
   * Returns the loads whose values make an assertion or condition fail, or keep a thread waiting.
   */
  public List<Node> decisiveLoads() {
    return decisive;
  }

  /** Returns the assertion that fails, if one does. */
  public Optional<Node> failedAssertion() {
    return witness instanceof Counterexample failed
            && failed.failure() instanceof Failure.Assertion assertion
        ? Optional.of(assertion.at())
        : Optional.empty();
  }

  /** Returns the cycle's name, such as {@code MP} or {@code IRIW}, if it is a classic. */
  public Optional<String> shape() {
    return CycleName.of(witness.trace(), cycle);
  }

  /** Returns the strongest dependency along an edge of the cycle, such as {@code addr}. */
  public Optional<String> dependency(Edge edge) {
    return Optional.ofNullable(links.get(edge)).flatMap(PoSpan::dependency);
  }

  /** Whether the {@link #sentences()} say that this edge of the cycle is too weak. */
  public boolean blames(Edge edge) {
    PoSpan link = links.get(edge);
    return link != null && causes.blames(link);
  }

  /** Returns the name of an edge of the cycle, with what lies on it: {@code po (lwsync, addr)}. */
  String label(Edge edge) {
    PoSpan link = links.get(edge);
    List<String> tags = link == null ? List.of() : link.tags();
    return edge.kind().label() + (tags.isEmpty() ? "" : " (" + String.join(", ", tags) + ")");
  }

  /**
   * Returns a few sentences: which accesses Power reorders or which store arrives late, why the
   * fences and dependencies there allow it, and which {@code stwcx.} fail spuriously.
   */
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>(causes.sentences());
    if (cycle.isEmpty()) {
      sentences.add("This run needs no reordering: SC has it too, so no fence prevents it.");
    }
    Labels labels = new Labels(witness.program());
    Set<String> failures = new LinkedHashSet<>();
    for (List<Node> thread : witness.trace().threads()) {
      for (Node node : thread) {
        if (witness.trace().isSpuriousFailure(node)) {
          failures.add(labels.thread(node.id().thread()) + " " + Labels.place(node));
        }
      }
    }
    if (!failures.isEmpty()) {
      List<String> shown = failures.stream().limit(MOST_FAILURES).toList();
      sentences.add(
          "A stwcx. fails spuriously, as it always may: "
              + String.join(", ", shown)
              + (shown.size() < failures.size() ? " and others." : "."));
    }
    return sentences;
  }
}
