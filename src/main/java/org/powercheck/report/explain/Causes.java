package org.powercheck.report.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.powercheck.power.Edge;
import org.powercheck.power.Evidence;
import org.powercheck.power.Node;
import org.powercheck.power.Trace;

/**
 * Finds what the machine did that SC cannot, from the order of a witness's events.
 *
 * <p>Either a thread performs the two accesses of a {@code po} edge out of order, or none does.
 * Then time rises along {@code po} and {@code src}, and the {@code co} and {@code cf} edges cut the
 * cycle into chains that each start with a store. The access before a chain is performed before
 * that store reaches its thread. Time cannot rise all the way round, so some chain ends before its
 * store has arrived there. The chain's first {@code po} edge is what let the store fall behind.
 */
final class Causes {
  private static final int MOST_REORDERINGS = 2;

  /** A store that has not reached a thread when the chain that starts with it ends. */
  private record Late(Node store, int thread, Node end, PoSpan link, boolean touchesConflict) {
    /** Lower is more to blame: between two {@code co} edges a {@code lwsync} is enough. */
    int excuse() {
      return !link.isCumulative() ? 0 : touchesConflict ? 1 : 2;
    }
  }

  private final Trace trace;
  private final List<Edge> cycle;
  private final Map<Edge, PoSpan> links;
  private final Labels labels;
  private final Timeline timeline;
  private final List<String> sentences = new ArrayList<>();
  private final Set<PoSpan> blamed = new HashSet<>();

  /** Takes the link of each {@code po} edge of the witness's cycle, in the cycle's order. */
  Causes(Evidence witness, List<Edge> cycle, Map<Edge, PoSpan> links) {
    this.trace = witness.trace();
    this.cycle = cycle;
    this.links = links;
    this.labels = new Labels(witness.program());
    this.timeline = new Timeline(witness);
    List<PoSpan> reordered =
        links.values().stream().filter(timeline::isReordered).limit(MOST_REORDERINGS).toList();
    reordered.forEach(this::blameReordering);
    if (reordered.isEmpty() && !cycle.isEmpty()) {
      blameLateStore();
    }
  }

  /** Returns pairs of sentences: what happened, and why nothing there prevents it. */
  List<String> sentences() {
    return sentences;
  }

  /** Whether the sentences say that what lies between these two accesses is too weak. */
  boolean blames(PoSpan link) {
    return blamed.contains(link);
  }

  private void blameReordering(PoSpan link) {
    blamed.add(link);
    sentences.add(
        threadOf(link.first)
            + " performs its "
            + labels.access(link.second)
            + " before its "
            + labels.access(link.first)
            + ".");
    sentences.add("Power may reorder them: " + link.weakness() + ".");
  }

  private void blameLateStore() {
    Late late = lateStores().stream().min(Comparator.comparingInt(Late::excuse)).orElseThrow();
    sentences.add(
        threadOf(late.store())
            + "'s "
            + labels.access(late.store())
            + " arrives late: it has not reached "
            + labels.thread(late.thread())
            + " when "
            + threadOf(late.end())
            + " performs its "
            + labels.access(late.end())
            + ".");
    blameGap(late.link());
    if (late.link().isCumulative()) {
      for (int i = 0; i < cycle.size(); i++) {
        if (startsChain(edge(i)) && !firstLinkAfter(i).isCumulative()) {
          blameGap(firstLinkAfter(i));
          break;
        }
      }
    }
  }

  private void blameGap(PoSpan link) {
    blamed.add(link);
    sentences.add(
        "Between "
            + threadOf(link.first)
            + "'s "
            + labels.access(link.first)
            + " and its "
            + labels.access(link.second)
            + ", "
            + link.weakness()
            + ".");
  }

  private List<Late> lateStores() {
    List<Late> found = new ArrayList<>();
    for (int i = 0; i < cycle.size(); i++) {
      Edge entry = edge(i);
      if (startsChain(entry)) {
        int exit = i + 1;
        while (!startsChain(edge(exit))) {
          exit++;
        }
        Node store = trace.node(entry.to());
        Node end = trace.node(edge(exit).from());
        int thread = entry.from().thread();
        if (!timeline.hasReached(store, thread, end)) {
          boolean conflict = entry.kind() == Edge.Kind.CF || edge(exit).kind() == Edge.Kind.CF;
          found.add(new Late(store, thread, end, firstLinkAfter(i), conflict));
        }
      }
    }
    return found;
  }

  private PoSpan firstLinkAfter(int position) {
    int next = position + 1;
    while (edge(next).kind() != Edge.Kind.PO) {
      next++;
    }
    return Objects.requireNonNull(links.get(edge(next)));
  }

  private static boolean startsChain(Edge edge) {
    return edge.kind() == Edge.Kind.CO || edge.kind() == Edge.Kind.CF;
  }

  private Edge edge(int position) {
    return cycle.get(position % cycle.size());
  }

  private String threadOf(Node node) {
    return labels.thread(node.id().thread());
  }
}
