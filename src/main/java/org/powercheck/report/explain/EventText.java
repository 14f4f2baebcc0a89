package org.powercheck.report.explain;

import org.powercheck.power.Effect;
import org.powercheck.power.Event;
import org.powercheck.power.Evidence;
import org.powercheck.power.Node;
import org.powercheck.power.Trace;

/** The events of a witness's computation, in printable words. */
public final class EventText {
  private final Trace trace;
  private final Labels labels;

  /** Describes the events of this witness. */
  public EventText(Evidence witness) {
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
      return "satisfy " + effect + " from " + labels.store(trace, load.source());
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
}
