package org.powercheck.report.explain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.powercheck.power.Edge;
import org.powercheck.power.Effect;
import org.powercheck.power.Node;
import org.powercheck.power.Occurrence;
import org.powercheck.power.Trace;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;

/** A program-order edge of a cycle, with the fences and dependencies between its two accesses. */
final class PoSpan {
  /** How the second access depends on what the first one returned. */
  private enum Dependency {
    ADDRESS("addr", "the address dependency"),
    DATA("data", "the data dependency"),
    CONTROL_ISYNC("ctrl+isync", "the branch with its isync"),
    CONTROL("ctrl", "the control dependency"),
    /** The address of an access between the two depends on the first. */
    EARLIER_ADDRESS("addr+po", "the address dependency of an access between them");

    final String tag;
    final String words;

    Dependency(String tag, String words) {
      this.tag = tag;
      this.words = words;
    }
  }

  final Node first;
  final Node second;
  private final Set<Barrier> barriers = EnumSet.noneOf(Barrier.class);
  private final Set<Dependency> dependencies = EnumSet.noneOf(Dependency.class);

  PoSpan(Trace trace, Edge edge) {
    first = trace.node(edge.from());
    second = trace.node(edge.to());
    BitSet dependent = new BitSet();
    first.instruction().command().writes().ifPresent(dependent::set);
    Set<Occurrence> dependentStores = new HashSet<>();
    List<Node> thread = trace.threads().get(edge.from().thread());
    for (Node node : thread.subList(edge.from().index() + 1, edge.to().index())) {
      pass(node, dependent, dependentStores);
    }
    if (second.instruction().command() instanceof Command.Access access
        && access.address().registers().intersects(dependent)) {
      dependencies.add(Dependency.ADDRESS);
    }
    if (second.instruction().command() instanceof Command.Write write
        && write.value().registers().intersects(dependent)) {
      dependencies.add(Dependency.DATA);
    }
  }

  /** Follows the first access's result through one instruction, and through the thread's stores. */
  private void pass(Node node, BitSet dependent, Set<Occurrence> dependentStores) {
    Command command = node.instruction().command();
    boolean depends =
        command.reads().intersects(dependent)
            || (node.effect() instanceof Effect.Read read
                && dependentStores.contains(read.source()));
    if (command instanceof Command.Fence fence) {
      barriers.add(fence.barrier());
      if (fence.barrier() == Barrier.ISYNC && dependencies.contains(Dependency.CONTROL)) {
        dependencies.add(Dependency.CONTROL_ISYNC);
      }
    } else if (depends && command instanceof Command.Assume) {
      dependencies.add(Dependency.CONTROL);
    } else if (depends && command instanceof Command.Access access) {
      dependentStores.add(node.id());
      if (access.address().registers().intersects(dependent)) {
        dependencies.add(Dependency.EARLIER_ADDRESS);
      }
    }
    command.writes().ifPresent(register -> dependent.set(register, depends));
  }

  /** Returns the fences and the strongest dependency by their short names, such as {@code addr}. */
  List<String> tags() {
    List<String> tags = new ArrayList<>();
    barriers.forEach(barrier -> tags.add(barrier.mnemonic()));
    if (!dependencies.isEmpty()) {
      Dependency strongest = dependencies.iterator().next();
      if (strongest == Dependency.CONTROL_ISYNC) {
        tags.remove(Barrier.ISYNC.mnemonic());
      }
      tags.add(strongest.tag);
    }
    return tags;
  }

  /** Returns the short name of the strongest dependency, if there is any. */
  Optional<String> dependency() {
    return dependencies.stream().findFirst().map(strongest -> strongest.tag);
  }

  /** Whether a barrier here orders the two accesses for other threads too. */
  boolean isCumulative() {
    return barriers.contains(Barrier.SYNC)
        || (barriers.contains(Barrier.LWSYNC) && !(stores(first) && !stores(second)))
        || (barriers.contains(Barrier.EIEIO) && stores(first) && stores(second));
  }

  /** Says why what lies here is not enough. There is no answer for a {@code sync}. */
  String weakness() {
    if (isCumulative()) {
      return (barriers.contains(Barrier.LWSYNC) ? "lwsync" : "eieio")
          + " keeps their order but, unlike sync, does not wait for a store to reach every thread";
    }
    if (barriers.contains(Barrier.LWSYNC)) {
      return "lwsync does not order a store before a load";
    }
    List<String> reasons = new ArrayList<>();
    if (barriers.contains(Barrier.EIEIO)) {
      reasons.add("eieio orders only a store before a store");
    }
    if (!dependencies.isEmpty()) {
      reasons.add(weakness(dependencies.iterator().next()));
    } else if (barriers.contains(Barrier.ISYNC)) {
      reasons.add(
          stores(first)
              ? "isync does not wait for a store"
              : "isync waits for a load only if a branch before the isync depends on it");
    }
    return reasons.isEmpty()
        ? "there is no fence and no dependency"
        : String.join(", and ", reasons);
  }

  private String weakness(Dependency dependency) {
    if (!stores(second) && dependency == Dependency.CONTROL) {
      return "a control dependency holds back a load only with an isync after the branch";
    }
    if (!stores(second) && dependency == Dependency.EARLIER_ADDRESS) {
      return dependency.words + " does not hold back a later load";
    }
    return dependency.words + " acts only within the thread, and passes no store on to others";
  }

  private static boolean stores(Node node) {
    return node.effect() instanceof Effect.Write;
  }
}
