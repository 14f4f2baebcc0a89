package org.powercheck.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.powercheck.engine.Limit;

/**
 * One problem in a prover. Methods throw {@link LimitReached} when the problem's budget is spent.
 *
 * @param <B> the prover's Boolean terms
 */
public final class Session<B> implements AutoCloseable {
  private final Prover<B> prover;
  private final Problem problem;

  /** By the formula's id. */
  private final List<@Nullable B> translated = new ArrayList<>();

  /** Formulas that hold from now on and that the prover has yet to be told. */
  private final List<Formula> pending = new ArrayList<>();

  private boolean begun;

  /** Set while a question is open. If one fails, the prover may be left with half of its goal. */
  private boolean unfinished;

  /** Takes the prover until this is closed, and demands the given requirements of the problem. */
  public Session(Prover<B> prover, Problem problem, List<Requirement> requirements) {
    this.prover = prover;
    this.problem = problem;
    for (Requirement requirement : requirements) {
      pending.add(requirement.formula());
    }
  }

  /** Demands one more formula, for every later question. */
  public void add(Formula formula) {
    pending.add(formula);
  }

  /** Returns a solution in which the goal holds too, if there is one. The goal is not kept. */
  public Optional<Assignment> solve(Formula goal) {
    if (goal.isFalse()) {
      return Optional.empty();
    }
    LimitReached.checkBudget(problem.budget());
    if (unfinished) {
      throw new LimitReached(Limit.METHOD, "the solver gave up on an earlier question");
    }
    try {
      unfinished = true;
      Optional<Assignment> answer = ask(goal);
      unfinished = false;
      return answer;
    } finally {
      // An interrupted solver fails in many ways, and its answer is not to be trusted either.
      LimitReached.checkBudget(problem.budget());
    }
  }

  /** Like {@link #solve}, and quicker, but the goal is kept. */
  public Optional<Assignment> solveLast(Formula goal) {
    add(goal);
    return goal.isFalse() ? Optional.empty() : solve(Formula.TRUE);
  }

  private Optional<Assignment> ask(Formula goal) {
    if (!begun) {
      begun = true;
      prover.begin(problem.budget());
    }
    int ids = 2 * problem.gates().size();
    translated.addAll(Collections.nCopies(ids - translated.size(), null));
    for (Formula formula : pending) {
      prover.add(translate(formula));
    }
    pending.clear();
    if (!goal.isTrue()) {
      prover.push();
      prover.add(translate(goal));
    }
    boolean[] booleans = new boolean[problem.booleans()];
    long[] integers = new long[problem.integers()];
    boolean solved = prover.solve(booleans, integers);
    if (!goal.isTrue()) {
      prover.pop();
    }
    return solved ? Optional.of(new Assignment(problem, booleans, integers)) : Optional.empty();
  }

  private B translate(Formula root) {
    Deque<Formula> stack = new ArrayDeque<>();
    stack.push(root);
    while (!stack.isEmpty()) {
      problem.tick();
      Formula formula = stack.element();
      int depth = stack.size();
      if (translated.get(formula.id) == null) {
        for (Formula operand : formula.operands()) {
          if (translated.get(formula.signed(operand).id) == null) {
            stack.push(formula.signed(operand));
          }
        }
        if (stack.size() > depth) {
          continue;
        }
        translated.set(formula.id, build(formula));
      }
      stack.pop();
    }
    return termOf(root);
  }

  private B build(Formula formula) {
    if (formula.gate instanceof Gate.Conjunction) {
      List<B> operands = new ArrayList<>(formula.operands().size());
      for (Formula operand : formula.operands()) {
        operands.add(termOf(formula.signed(operand)));
      }
      return formula.isNegated() ? prover.or(operands) : prover.and(operands);
    }
    B atom =
        formula.gate instanceof Gate.Difference it
            ? prover.atMost(it.left().index(), it.right().index(), it.most())
            : prover.variable(((Gate.Variable) formula.gate).index());
    return formula.isNegated() ? prover.not(atom) : atom;
  }

  private B termOf(Formula formula) {
    return Objects.requireNonNull(translated.get(formula.id));
  }

  @Override
  public void close() {
    if (begun) {
      prover.end();
    }
  }
}
