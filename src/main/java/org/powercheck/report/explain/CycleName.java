package org.powercheck.report.explain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.powercheck.power.Edge;
import org.powercheck.power.Effect;
import org.powercheck.power.Trace;

/**
 * The classic names of cycles. A cycle is spelt by what each thread does on it, in the cycle's
 * order: {@code WW RR} is MP. The kinds of the accesses fix the edges between the threads.
 */
final class CycleName {
  private static final Map<String, String> NAMES =
      Map.ofEntries(
          Map.entry("WW RR", "MP"),
          Map.entry("WR WR", "SB"),
          Map.entry("RW RW", "LB"),
          Map.entry("WW RW", "S"),
          Map.entry("WW WR", "R"),
          Map.entry("WW WW", "2+2W"),
          Map.entry("W RW RR", "WRC"),
          Map.entry("W RR WR", "RWC"),
          Map.entry("W RW RW", "WWC"),
          Map.entry("W RW WW", "WRW+2W"),
          Map.entry("W RR WW", "WRR+2W"),
          Map.entry("W RW WR", "WRW+WR"),
          Map.entry("WW RW RR", "ISA2"),
          Map.entry("WW RR WR", "W+RWC"),
          Map.entry("WW RW WR", "Z6.0"),
          Map.entry("WW WW RW", "Z6.1"),
          Map.entry("WW RW RW", "Z6.2"),
          Map.entry("WW WW RR", "Z6.3"),
          Map.entry("WW WR WR", "Z6.4"),
          Map.entry("WW WW WR", "Z6.5"),
          Map.entry("W RR W RR", "IRIW"),
          Map.entry("W RR W RW", "IRRWIW"),
          Map.entry("W RW W RW", "IRWIW"));

  /** Rings of any number of threads that all do the same. */
  private static final Map<String, String> RINGS = Map.of("WR", "SB", "RW", "LB", "WW", "2W");

  private CycleName() {}

  static Optional<String> of(Trace trace, List<Edge> cycle) {
    List<String> threads = new ArrayList<>();
    String current = "";
    for (Edge edge : cycle) {
      current += trace.node(edge.from()).effect() instanceof Effect.Read ? "R" : "W";
      if (edge.kind() != Edge.Kind.PO) {
        threads.add(current);
        current = "";
      }
    }
    for (int turn = 0; turn < threads.size(); turn++) {
      String name = NAMES.get(String.join(" ", threads));
      if (name != null) {
        return Optional.of(name);
      }
      Collections.rotate(threads, 1);
    }
    return !threads.isEmpty() && Collections.frequency(threads, threads.get(0)) == threads.size()
        ? Optional.ofNullable(RINGS.get(threads.get(0))).map(ring -> threads.size() + "." + ring)
        : Optional.empty();
  }
}
