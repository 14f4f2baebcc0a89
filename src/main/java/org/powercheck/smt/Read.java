package org.powercheck.smt;

import java.util.LinkedHashMap;
import java.util.Map;
import org.powercheck.solver.Formula;

/** What one load reads. No formula here holds unless the load is executed. */
final class Read {
  /** By store, the formula for its being the source. */
  final Map<Access, Formula> sources = new LinkedHashMap<>();

  /** By store, the formula for its overwriting the source: the paper's conflict order. */
  final Map<Access, Formula> conflicts = new LinkedHashMap<>();

  /** The source is the initial store. */
  Formula initial = Formula.FALSE;

  Formula from(Access store) {
    return sources.getOrDefault(store, Formula.FALSE);
  }

  Formula conflictsWith(Access store) {
    return conflicts.getOrDefault(store, Formula.FALSE);
  }
}
