package org.powercheck.power;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The paper's two conditions on the parts of a normal-form computation. */
final class NormalFormRules {
  private NormalFormRules() {}

  static void check(Computation computation) throws ReplayException {
    nfA(computation);
    nfB(computation);
  }

  private static void nfA(Computation computation) throws ReplayException {
    for (List<Event> part : computation.parts().subList(1, computation.degree())) {
      for (Event event : part) {
        Rule.NF_A.require(
            !(event instanceof Event.Fetch), event.of(), "is fetched after the first part");
      }
    }
  }

  private static void nfB(Computation computation) throws ReplayException {
    Map<Occurrence, Integer> position = new HashMap<>();
    for (List<Event> part : computation.parts()) {
      int last = 0;
      for (Event event : part) {
        int next = position.computeIfAbsent(event.of(), unused -> position.size());
        Rule.NF_B.require(next >= last, event.of(), "is out of the order of the first part");
        last = next;
      }
    }
  }
}
