package org.powercheck.smt.values;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.powercheck.smt.unroll.Step;
import org.powercheck.smt.unroll.Term;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;

/**
 * The cases of terms, computed exactly with the program's own operators. No guard is ever negated,
 * so if the inputs call every guard true, the result is the set of values that a term may have.
 */
public final class Evaluation {
  /** What terms are computed from. */
  public interface Inputs {
    /** Adds the cases of what a load reads, or of a {@code stwcx.}'s flag. */
    void result(Step step, Evaluation soFar, GuardedValue.Builder into);

    /** Returns the formula for a step's being executed. */
    Formula executed(Step step);
  }

  private final Problem problem;
  private final @Nullable GuardedValue[] cases;
  private boolean capped;

  /** Starts with every term unknown, but for constants. */
  public Evaluation(Problem problem, int terms) {
    this.problem = problem;
    cases = new GuardedValue[terms];
  }

  /**
   * Evaluates the chosen terms, which must include their inputs.
   *
   * @param complete no value is ever unknown, so a term with one case needs no guard
   */
  public void run(List<Term> terms, BitSet chosen, Inputs inputs, int cap, boolean complete) {
    for (int index = chosen.nextSetBit(0); index >= 0; index = chosen.nextSetBit(index + 1)) {
      GuardedValue.Builder builder = new GuardedValue.Builder(problem, cap);
      evaluate(terms.get(index), inputs, builder);
      capped |= builder.isCapped();
      GuardedValue result = builder.build();
      cases[index] =
          complete && result.guards().size() == 1
              ? GuardedValue.of(result.guards().keySet().iterator().next())
              : result;
    }
  }

  public GuardedValue of(Term term) {
    GuardedValue known = cases[term.index()];
    if (known == null && term.isConstant()) {
      known = GuardedValue.of(term.constant());
      cases[term.index()] = known;
    }
    return known == null ? GuardedValue.UNKNOWN : known;
  }

  /** Whether the cap left out a value. */
  boolean isCapped() {
    return capped;
  }

  /** A function of one term takes no more cases than that has, however often it mentions it. */
  private void evaluate(Term term, Inputs inputs, GuardedValue.Builder into) {
    Term.Shape shape = term.shape();
    if (term.base().isPresent()) {
      Term base = term.base().get();
      of(base).guards().forEach((a, guard) -> into.add(term.valueAt(base, a), guard));
    } else if (shape instanceof Term.Result result) {
      inputs.result(result.step(), this, into);
    } else if (shape instanceof Term.Binary binary) {
      of(binary.left()).guards().forEach((a, guard) -> combine(binary, a, guard, into));
    } else if (shape instanceof Term.Select select) {
      GuardedValue condition = of(select.condition());
      into.addAll(of(select.ifTrue()), condition.nonZero(problem));
      into.addAll(of(select.ifFalse()), condition.is(0));
    } else if (shape instanceof Term.Merge merge) {
      for (int i = 0; i < merge.steps().size(); i++) {
        into.addAll(of(merge.terms().get(i)), inputs.executed(merge.steps().get(i)));
      }
    }
  }

  private void combine(Term.Binary binary, long a, Formula guard, GuardedValue.Builder into) {
    of(binary.right())
        .guards()
        .forEach((b, other) -> into.add(binary.op().apply(a, b), problem.and(guard, other)));
  }
}
