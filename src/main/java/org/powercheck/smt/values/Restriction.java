package org.powercheck.smt.values;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.powercheck.smt.unroll.Step;
import org.powercheck.smt.unroll.Term;

/**
 * What the branches before a step say of one of its operands: after {@code if (n > 0)}, {@code n -
 * 1} is not -1.
 *
 * @param base a term of which the operand and all the conditions are functions
 */
record Restriction(Term operand, Term base, List<Term> conditions) {
  private static final int MOST_BRANCHES = 16;

  static Restriction of(Term operand, Step step) {
    List<Term> related = new ArrayList<>(List.of(operand));
    Term base = operand;
    for (Step branch :
        step.from().branches().limit(operand.isConstant() ? 0 : MOST_BRANCHES).toList()) {
      related.add(branch.condition());
      Optional<Term> common = Term.commonBase(related);
      if (common.isPresent()) {
        base = common.get();
      } else {
        related.remove(related.size() - 1);
      }
    }
    return new Restriction(operand, base, related.subList(1, related.size()));
  }

  /** Returns the values that the operand can have when the step runs. */
  Set<Long> values(Evaluation all) {
    if (conditions.isEmpty()) {
      return all.of(operand).guards().keySet();
    }
    Set<Long> values = new LinkedHashSet<>();
    for (long value : all.of(base).guards().keySet()) {
      if (conditions.stream().allMatch(condition -> condition.valueAt(base, value) != 0)) {
        values.add(operand.valueAt(base, value));
      }
    }
    return values;
  }
}
