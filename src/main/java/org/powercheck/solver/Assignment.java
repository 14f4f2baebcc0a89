package org.powercheck.solver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** A solution: values for the unknowns that a problem had when it was solved. */
public final class Assignment {
  private final Problem problem;
  private final boolean[] booleans;
  private final long[] integers;

  /** By gate, for the first {@link #evaluated}. */
  private final BitSet truth = new BitSet();

  private int evaluated;

  Assignment(Problem problem, boolean[] booleans, long[] integers) {
    this.problem = problem;
    this.booleans = booleans;
    this.integers = integers;
  }

  /** Returns an unknown's value. */
  public long value(IntVariable variable) {
    return integers[variable.index()];
  }

  /** Evaluates a formula. */
  public boolean holds(Formula formula) {
    while (evaluated <= formula.number()) {
      truth.set(evaluated, evaluate(problem.gates().get(evaluated)));
      evaluated++;
    }
    return truth.get(formula.number()) != formula.isNegated();
  }

  private boolean evaluate(Formula formula) {
    if (formula.gate instanceof Gate.Variable variable) {
      return booleans[variable.index()];
    }
    if (formula.gate instanceof Gate.Difference difference) {
      return value(difference.left()) - value(difference.right()) <= difference.most();
    }
    for (Formula operand : formula.operands()) {
      if (!holds(operand)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns differences among the chosen unknowns that hold here and suffice: the problem's
   * requirements stay true however the chosen unknowns change, as long as these differences do.
   */
  public List<Gate.Difference> reasons(Predicate<IntVariable> chosen) {
    List<Formula> gates = problem.gates();
    boolean[] involved = new boolean[gates.size()];
    for (Formula formula : gates) {
      boolean any =
          formula.gate instanceof Gate.Difference difference
              && chosen.test(difference.left())
              && chosen.test(difference.right());
      for (Formula operand : formula.operands()) {
        any |= involved[operand.number()];
      }
      involved[formula.number()] = any;
    }
    boolean[] needed = new boolean[gates.size()];
    for (Requirement requirement : problem.requirements()) {
      needed[requirement.formula().number()] = true;
    }
    List<Gate.Difference> reasons = new ArrayList<>();
    for (int number = gates.size() - 1; number > 0; number--) {
      if (!needed[number] || !involved[number]) {
        continue;
      }
      Formula formula = gates.get(number);
      if (formula.gate instanceof Gate.Difference it) {
        reasons.add(holds(formula) ? it : it.negated());
      } else if (holds(formula)) {
        for (Formula operand : formula.operands()) {
          needed[operand.number()] = true;
        }
      } else {
        needed[cheapestFalseOperand(formula, involved, needed)] = true;
      }
    }
    return reasons;
  }

  private int cheapestFalseOperand(Formula conjunction, boolean[] involved, boolean[] needed) {
    int choice = -1;
    for (Formula operand : conjunction.operands()) {
      int number = operand.number();
      if (!holds(operand)) {
        if (!involved[number]) {
          return number;
        }
        if (choice < 0 || needed[number]) {
          choice = number;
        }
      }
    }
    return choice;
  }
}
