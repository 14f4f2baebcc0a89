package org.powercheck.report.explain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.powercheck.power.Effect;
import org.powercheck.power.Event;
import org.powercheck.power.Evidence;
import org.powercheck.power.Node;
import org.powercheck.power.Occurrence;
import org.powercheck.power.Trace;

/** When things happen in a witness. An access is performed when it is satisfied or stores. */
final class Timeline {
  private final Trace trace;
  private final List<Event> events;
  private final Map<Occurrence, Integer> performed = new HashMap<>();

  Timeline(Evidence witness) {
    trace = witness.trace();
    events = witness.computation().events();
    for (int time = 0; time < events.size(); time++) {
      Event event = events.get(time);
      if (event instanceof Event.Load || event instanceof Event.CommitStore) {
        performed.put(event.of(), time);
      }
    }
  }

  /** Whether the link's second access is performed before its first. */
  boolean isReordered(PoSpan link) {
    return time(link.second) < time(link.first);
  }

  /** Whether a store, or a coherence-later one, is at a thread when an access is performed. */
  boolean hasReached(Node store, int thread, Node access) {
    Effect.Write write = (Effect.Write) store.effect();
    for (Event event : events.subList(0, time(access))) {
      if (event instanceof Event.Propagate sent
          && sent.to() == thread
          && trace.node(sent.of()).effect() instanceof Effect.Write arrived
          && arrived.location().equals(write.location())
          && arrived.key() >= write.key()) {
        return true;
      }
    }
    return false;
  }

  private int time(Node access) {
    return performed.getOrDefault(access.id(), events.size());
  }
}
