package org.powercheck.report.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.powercheck.power.Edge;
import org.powercheck.power.Node;
import org.powercheck.power.Witness;

/** Why a witness is a violation, in printable words. */
public final class Explanation {
  private static final int MOST_FAILURES = 3;

  private final Witness witness;
  private final Map<Edge, Link> links = new LinkedHashMap<>();

  /** Looks at what lies along a witness's cycle. */
  public Explanation(Witness witness) {
    this.witness = witness;
    for (Edge edge : witness.cycle()) {
      if (edge.kind() == Edge.Kind.PO) {
        links.put(edge, new Link(witness.trace(), edge));
      }
    }
  }

  /** Returns the cycle's name, such as {@code MP} or {@code IRIW}, if it is a classic. */
  public Optional<String> shape() {
    return Shape.of(witness);
  }

  /** Returns the name of an edge of the cycle, with what lies on it: {@code po (lwsync, addr)}. */
  String label(Edge edge) {
    Link link = links.get(edge);
    List<String> tags = link == null ? List.of() : link.tags();
    return edge.kind().label() + (tags.isEmpty() ? "" : " (" + String.join(", ", tags) + ")");
  }

  /**
   * Returns a few sentences: which accesses Power reorders or which store arrives late, why the
   * fences and dependencies there allow it, and which {@code stwcx.} fail spuriously.
   */
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>(new Causes(witness, links).sentences());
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
