package org.powercheck.fence.cost;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.powercheck.fence.template.Site;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;

/**
 * Bounds a sum over the sites in Boolean logic, as a decision diagram in the order of the text. A
 * node serves the whole interval of bounds for which it is the same, so large costs do not make it
 * large.
 */
final class WeightBound {
  private static final long INFINITE = Long.MAX_VALUE / 2;

  /** Says that the sites from some index on weigh at most any bound from low to high. */
  private record Node(Formula formula, long low, long high) {}

  /** Where the guard holds, a site weighs at least this much. */
  private record Choice(Formula guard, int weight) {}

  private final Problem problem;
  private final List<List<Choice>> choices = new ArrayList<>();

  /** By first site, and by the low end of their intervals. */
  private final List<NavigableMap<Long, Node>> nodes = new ArrayList<>();

  /**
   * Prepares the sum of the sites' weights.
   *
   * @param above by site and level, whether the site's level is higher
   */
  WeightBound(
      Problem problem,
      List<Site> sites,
      List<List<Formula>> above,
      ToIntBiFunction<Site, Integer> weight) {
    this.problem = problem;
    for (int index = 0; index < sites.size(); index++) {
      Site site = sites.get(index);
      List<Choice> levels = new ArrayList<>();
      for (int level = 0; level <= site.top(); level++) {
        int own = weight.applyAsInt(site, level);
        Formula guard = level == 0 ? Formula.TRUE : above.get(index).get(level - 1);
        if (IntStream.rangeClosed(level, site.top())
            .anyMatch(higher -> weight.applyAsInt(site, higher) < own)) {
          guard = problem.and(guard, above.get(index).get(level).not());
        }
        levels.add(new Choice(guard, own));
      }
      choices.add(levels);
      nodes.add(new TreeMap<>());
    }
  }

  Formula atMost(long bound) {
    return node(0, bound).formula();
  }

  private Node node(int site, long bound) {
    if (bound < 0) {
      return new Node(Formula.FALSE, -INFINITE, -1);
    }
    if (site == choices.size()) {
      return new Node(Formula.TRUE, 0, INFINITE);
    }
    Map.Entry<Long, Node> known = nodes.get(site).floorEntry(bound);
    if (known != null && bound <= known.getValue().high()) {
      return known.getValue();
    }
    List<Formula> cases = new ArrayList<>();
    long low = 0;
    long high = INFINITE;
    for (Choice choice : choices.get(site)) {
      Node rest = node(site + 1, bound - choice.weight());
      cases.add(problem.implies(choice.guard(), rest.formula()));
      low = Math.max(low, rest.low() + choice.weight());
      high = Math.min(high, rest.high() + choice.weight());
    }
    Node node = new Node(problem.and(cases), low, high);
    nodes.get(site).put(low, node);
    return node;
  }
}
