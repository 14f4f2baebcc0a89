package org.powercheck.smt.search;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.powercheck.smt.idle.IdleRounds;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.unroll.Bounds;
import org.powercheck.solver.Assignment;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;
import org.powercheck.solver.Session;

/** Asks whether the bounds cut off a run that matters: one without idle rounds. */
final class CutOffs {
  private final Problem problem;
  private final Bounds bounds;
  private final Map<Bounds.Loop, Formula> byLoop;

  /** Keeps idle rounds out of an encoding, which must not have been handed to a prover yet. */
  CutOffs(Encoding encoding) {
    problem = encoding.problem;
    bounds = encoding.unrolling.bounds();
    byLoop = new IdleRounds(encoding).cutOffs();
  }

  /** Returns the loops below the level in which one run is cut off; none if no run is. */
  Set<Bounds.Loop> belowLevel(Session<?> session) {
    return among(bounds::isLow, session);
  }

  /**
   * Like {@link #belowLevel}, for the other loops. If a higher level follows, it returns all in
   * which some run is cut off: this formula shows them far sooner than that level's larger ones
   * would.
   */
  Set<Bounds.Loop> atLevel(Session<?> session) {
    Set<Bounds.Loop> cut = new LinkedHashSet<>();
    boolean grew;
    do {
      grew = cut.addAll(among(loop -> !bounds.isLow(loop) && !cut.contains(loop), session));
    } while (grew && bounds.level() < bounds.last());
    return cut;
  }

  private Set<Bounds.Loop> among(Predicate<Bounds.Loop> wanted, Session<?> session) {
    Map<Bounds.Loop, Formula> asked = new LinkedHashMap<>(byLoop);
    asked.keySet().removeIf(wanted.negate());
    Optional<Assignment> run = session.solve(problem.or(List.copyOf(asked.values())));
    asked.values().removeIf(cut -> run.isEmpty() || !run.get().holds(cut));
    return asked.keySet();
  }
}
