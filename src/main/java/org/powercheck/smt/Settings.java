package org.powercheck.smt;

import java.util.List;
import java.util.Set;
import org.powercheck.engine.Limit;
import org.powercheck.power.Model;
import org.powercheck.program.Observable;
import org.powercheck.solver.LimitReached;

/**
 * How to encode an unrolled program.
 *
 * @param observed what a question about final states looks at
 * @param valueCap the most values that one term may have
 */
record Settings(
    Model model,
    Schedule schedule,
    Set<SmtReduction> reductions,
    List<Observable> observed,
    int valueCap) {
  /** The caps to try in turn, while some run has a value that the cap left out. */
  static final List<Integer> VALUE_CAPS = List.of(128, 1024, 8192);

  Settings(Model model, Schedule schedule, Set<SmtReduction> reductions) {
    this(model, schedule, reductions, List.of(), VALUE_CAPS.get(0));
  }

  static LimitReached tooManyValues() {
    return new LimitReached(Limit.MEMORY, "a register or location takes too many values");
  }

  boolean uses(SmtReduction reduction) {
    return reductions.contains(reduction);
  }

  Settings with(Schedule other) {
    return new Settings(model, other, reductions, observed, valueCap);
  }

  Settings observing(List<Observable> observables) {
    return new Settings(model, schedule, reductions, observables, valueCap);
  }

  Settings withValueCap(int cap) {
    return new Settings(model, schedule, reductions, observed, cap);
  }
}
