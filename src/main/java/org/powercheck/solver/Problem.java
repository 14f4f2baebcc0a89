package org.powercheck.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.powercheck.engine.Budget;
import org.powercheck.engine.Limit;

/**
 * Makes formulas, folding constants as it goes, and collects those that must hold. Any method may
 * throw {@link LimitReached}: the problem has outgrown its size, or its budget is spent.
 */
public final class Problem {
  /** A gate takes some 200 bytes here and several times that in a solver. */
  private static final long MOST_GATES = Math.min(600_000, Runtime.getRuntime().maxMemory() / 1000);

  /** A conjunction of at most this many operands is spliced into one that contains it. */
  private static final int MOST_SPLICED = 4;

  private static final int OPERANDS_PER_GATE = 10;
  private static final int TICKS_PER_CHECK = 1024;

  private final Budget budget;
  private final List<Formula> gates = new ArrayList<>();
  private final Map<Long, Formula> differences = new HashMap<>();
  private final Map<List<Formula>, Formula> conjunctions = new HashMap<>();
  private final List<Requirement> requirements = new ArrayList<>();
  private int booleans;
  private int integers;
  private int ticks;
  private int operandCount;

  /** Starts an empty problem. */
  public Problem(Budget budget) {
    this.budget = budget;
    gates.add(Formula.TRUE);
  }

  /** Makes a Boolean unknown. */
  public Formula variable(Name name) {
    return add(new Gate.Variable(booleans++, name));
  }

  /** Makes an integer unknown. */
  public IntVariable integer(Name name) {
    checkSize(integers);
    return new IntVariable(integers++, name);
  }

  /** Returns {@code left < right}. */
  public Formula less(IntVariable left, IntVariable right) {
    return atMost(left, right, -1);
  }

  /** Returns {@code left - right <= most}, for a {@code most} of at most 23 bits and a sign. */
  public Formula atMost(IntVariable left, IntVariable right, int most) {
    if (left.index() == right.index()) {
      return most >= 0 ? Formula.TRUE : Formula.FALSE;
    }
    if (left.index() > right.index()) {
      return atMost(right, left, -most - 1).not();
    }
    long packed = ((long) most << 40) | ((long) left.index() << 20) | right.index();
    Formula known = differences.get(packed);
    if (known == null) {
      known = add(new Gate.Difference(left, right, most));
      differences.put(packed, known);
    }
    return known;
  }

  /** Returns the conjunction. */
  public Formula and(Formula a, Formula b) {
    if (a.isTrue() || b.isFalse()) {
      return b;
    }
    return b.isTrue() || a.isFalse() ? a : conjunction(List.of(a, b), false);
  }

  /** Returns the conjunction. */
  public Formula and(Formula a, Formula b, Formula c) {
    return a.isTrue() ? and(b, c) : conjunction(List.of(a, b, c), false);
  }

  /** Returns the conjunction. */
  public Formula and(List<Formula> operands) {
    return conjunction(operands, false);
  }

  /** Returns the disjunction. */
  public Formula or(Formula a, Formula b) {
    return and(a.not(), b.not()).not();
  }

  /** Returns the disjunction. */
  public Formula or(List<Formula> operands) {
    return conjunction(operands, true).not();
  }

  /** Returns the implication. */
  public Formula implies(Formula premise, Formula conclusion) {
    return or(premise.not(), conclusion);
  }

  /** Demands that the formula hold. */
  public void require(Requirement.Topic topic, Formula formula) {
    tick();
    if (!formula.isTrue()) {
      checkSize(requirements.size());
      requirements.add(new Requirement(topic, formula));
    }
  }

  /** Demands that the conclusion hold if the premise does. */
  public void require(Requirement.Topic topic, Formula premise, Formula conclusion) {
    require(topic, implies(premise, conclusion));
  }

  /** Returns what has been demanded so far, in order. */
  public List<Requirement> requirements() {
    return List.copyOf(requirements);
  }

  /** Counts a small piece of work, and now and then looks at the budget. */
  public void tick() {
    if (ticks++ % TICKS_PER_CHECK == 0) {
      LimitReached.checkBudget(budget);
    }
  }

  Budget budget() {
    return budget;
  }

  /** Returns the gates by number, none negated. */
  List<Formula> gates() {
    return gates;
  }

  int booleans() {
    return booleans;
  }

  int integers() {
    return integers;
  }

  private Formula conjunction(List<Formula> operands, boolean negate) {
    tick();
    int[] ids = new int[operands.size() * MOST_SPLICED];
    int count = 0;
    for (Formula given : operands) {
      Formula operand = negate ? given.not() : given;
      if (operand.isFalse()) {
        return operand;
      }
      if (!operand.isNegated()
          && operand.gate instanceof Gate.Conjunction inner
          && inner.operands().size() <= MOST_SPLICED) {
        for (Formula conjunct : inner.operands()) {
          ids[count++] = conjunct.id;
        }
      } else {
        ids[count++] = operand.id;
      }
    }
    Arrays.sort(ids, 0, count);
    List<Formula> distinct = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      Formula gate = gates.get(ids[i] >> 1);
      if (i == 0 || ids[i - 1] >> 1 != gate.number()) {
        distinct.add(ids[i] == gate.id ? gate : gate.not());
      } else if (ids[i - 1] != ids[i]) {
        return Formula.FALSE;
      }
    }
    if (distinct.size() <= 1) {
      return distinct.isEmpty() ? Formula.TRUE : distinct.get(0);
    }
    Formula known = conjunctions.get(distinct);
    if (known == null) {
      known = add(new Gate.Conjunction(distinct));
      conjunctions.put(distinct, known);
      operandCount += distinct.size();
      checkSize(operandCount / OPERANDS_PER_GATE);
    }
    return known;
  }

  private Formula add(Gate gate) {
    checkSize(gates.size());
    Formula formula = new Formula(gates.size(), gate);
    gates.add(formula);
    return formula;
  }

  private static void checkSize(int size) {
    if (size >= MOST_GATES) {
      throw new LimitReached(Limit.SIZE, "the formula is too large");
    }
  }
}
