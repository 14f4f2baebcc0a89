package org.powercheck.explicit.schedule;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.powercheck.power.Effect;
import org.powercheck.power.Node;
import org.powercheck.power.Occurrence;
import org.powercheck.power.Trace;
import org.powercheck.program.Location;

/** A trace that no machine has run yet: each thread's path, sources, and coherence order. */
public final class Execution {
  /** An executed instruction. */
  public static final class Step {
    final Occurrence id;
    final int instruction;
    public @Nullable Location location;

    /** The store that a load reads; null for the initial one. */
    public @Nullable Step source;

    Step(Occurrence id, int instruction) {
      this.id = id;
      this.instruction = instruction;
    }
  }

  final List<List<Step>> threads = new ArrayList<>();
  final Map<Location, List<Step>> coherence = new LinkedHashMap<>();

  public Execution(int threadCount) {
    for (int thread = 0; thread < threadCount; thread++) {
      threads.add(new ArrayList<>());
    }
  }

  static Execution of(Trace trace) {
    Execution execution = new Execution(trace.threads().size());
    List<Node> nodes = trace.threads().stream().flatMap(List::stream).toList();
    nodes.forEach(node -> execution.add(node.id().thread(), node.instructionId()));
    for (Node node : nodes) {
      Step step = execution.step(node.id());
      if (node.effect() instanceof Effect.Read read) {
        step.location = read.location();
        step.source = read.source().isInitial() ? null : execution.step(read.source());
      } else if (node.effect() instanceof Effect.Write write) {
        step.location = write.location();
      } else if (node.effect() instanceof Effect.Failed failed) {
        step.location = failed.location();
      }
      if (step.location != null && !execution.coherence.containsKey(step.location)) {
        List<Step> stores = execution.stores(step.location);
        trace.stores(step.location).forEach(store -> stores.add(execution.step(store.id())));
      }
    }
    return execution;
  }

  public Step add(int thread, int instruction) {
    List<Step> steps = threads.get(thread);
    Step step = new Step(new Occurrence(thread, steps.size()), instruction);
    steps.add(step);
    return step;
  }

  Step step(Occurrence id) {
    return threads.get(id.thread()).get(id.index());
  }

  /** Returns the stores to a location in coherence order, as a list that the caller may fill. */
  public List<Step> stores(Location location) {
    return coherence.computeIfAbsent(location, unused -> new ArrayList<>());
  }
}
