package org.powercheck.smt.rules;

import java.util.LinkedHashMap;
import java.util.Map;
import org.powercheck.solver.Formula;

/** What one load reads. No formula here holds unless the load is executed. */
public final class ReadChoice {
  /** By store, the formula for its being the source. */
  public final Map<MemoryAccess, Formula> sources = new LinkedHashMap<>();

  /** By store, the formula for its overwriting the source: the paper's conflict order. */
  final Map<MemoryAccess, Formula> conflicts = new LinkedHashMap<>();

  /** The source is the initial store. */
  Formula initial = Formula.FALSE;

  public Formula from(MemoryAccess store) {
    return sources.getOrDefault(store, Formula.FALSE);
  }

  public Formula conflictsWith(MemoryAccess store) {
    return conflicts.getOrDefault(store, Formula.FALSE);
  }
}
