package org.powercheck.report.explain;

import org.powercheck.power.Effect;
import org.powercheck.power.Event;
import org.powercheck.power.Node;
import org.powercheck.power.Occurrence;
import org.powercheck.power.Trace;
import org.powercheck.power.Witness;

/** The events of a witness's computation, in printable words. */
public final class Steps {
  private final Trace trace;
  private final Labels labels;

  /** Describes the events of this witness. */
  public Steps(Witness witness) {
    trace = witness.trace();
    labels = new Labels(witness.program());
  }

  /** Says what an event does to its instruction: {@code propagate W x=1 to P1}. */
  public String action(Event event) {
    Node node = trace.node(event.of());
    String effect = labels.effect(node);
    if (event instanceof Event.Fetch) {
      return "fetch";
    }
    if (event instanceof Event.Load load) {
      return "satisfy " + effect + " from " + store(load.source());
    }
    if (event instanceof Event.CommitStore store) {
      return "commit " + effect + " with key " + store.key();
    }
    if (event instanceof Event.Propagate propagate) {
      return "propagate " + effect + " to " + labels.thread(propagate.to());
    }
    if (event instanceof Event.Acknowledge) {
      return "acknowledge " + effect;
    }
    if (node.effect() instanceof Effect.Failed) {
      return "commit: " + effect + (trace.isSpuriousFailure(node) ? " spuriously" : "");
    }
    return effect.isEmpty() ? "commit" : "commit " + effect;
  }

  private String store(Occurrence id) {
    return id.isInitial()
        ? "the initial store"
        : labels.thread(id.thread()) + " " + Labels.place(trace.node(id));
  }
}
