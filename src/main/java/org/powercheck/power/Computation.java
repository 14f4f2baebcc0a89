package org.powercheck.power;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A sequence of events, cut into the parts of the paper's normal form. A computation of one part
 * makes no claim to be in normal form.
 */
public record Computation(List<List<Event>> parts) {
  /** Copies the parts. */
  public Computation {
    List<List<Event>> copy = new ArrayList<>(parts.size());
    for (List<Event> part : parts) {
      copy.add(List.copyOf(part));
    }
    parts = List.copyOf(copy);
  }

  /**
   * Puts events in normal form, in which the order of the fetch events is the order of the
   * instructions in every part. Fetches move into the first part, and a new part begins wherever
   * the other events step back in that order. The trace is unchanged.
   */
  public static Computation cut(List<Event> events) {
    Map<Occurrence, Integer> position = new HashMap<>();
    List<Event> part = new ArrayList<>();
    for (Event event : events) {
      if (event instanceof Event.Fetch) {
        position.put(event.of(), position.size());
        part.add(event);
      }
    }
    List<List<Event>> parts = new ArrayList<>(List.of(part));
    int last = 0;
    for (Event event : events) {
      if (!(event instanceof Event.Fetch)) {
        int next = position.getOrDefault(event.of(), last);
        if (next < last) {
          part = new ArrayList<>();
          parts.add(part);
        }
        part.add(event);
        last = next;
      }
    }
    parts.get(0).sort(Comparator.comparing(event -> position.getOrDefault(event.of(), 0)));
    return new Computation(parts);
  }

  /** Returns the number of parts. */
  public int degree() {
    return parts.size();
  }

  /** Returns all events in order. */
  public List<Event> events() {
    List<Event> events = new ArrayList<>();
    parts.forEach(events::addAll);
    return events;
  }
}
