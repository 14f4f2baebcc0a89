package org.powercheck.fence;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A level for each {@link Site}, by the site's index. */
record Placement(List<Integer> levels) {
  static Placement of(int sites, IntUnaryOperator level) {
    return new Placement(IntStream.range(0, sites).map(level).boxed().toList());
  }

  int level(int site) {
    return levels.get(site);
  }

  /** Returns this placement with one level at some sites. */
  Placement with(List<Integer> sites, int level) {
    Integer[] changed = levels.toArray(Integer[]::new);
    sites.forEach(site -> changed[site] = level);
    return new Placement(List.of(changed));
  }

  /** Whether no fence of this placement is stronger than the other's at the same site. */
  boolean isAtMost(Placement other) {
    return IntStream.range(0, levels.size()).allMatch(site -> level(site) <= other.level(site));
  }
}
