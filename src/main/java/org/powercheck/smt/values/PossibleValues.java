package org.powercheck.smt.values;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.powercheck.program.Location;
import org.powercheck.program.Observable;
import org.powercheck.program.Width;
import org.powercheck.smt.options.Settings;
import org.powercheck.smt.options.SmtReduction;
import org.powercheck.smt.unroll.Point;
import org.powercheck.smt.unroll.Round;
import org.powercheck.smt.unroll.Step;
import org.powercheck.smt.unroll.Term;
import org.powercheck.smt.unroll.Unrolling;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;

/**
 * Finds the terms whose values matter, and a superset of the values that each can have.
 *
 * <p>In each round, loads read what stores could write in the round before. A store's operands are
 * known before any load reads it, so the stores through which a value has passed are all different.
 * One round for each store with a computed operand therefore finds every value, even where the sets
 * would grow for ever, as for a shared counter.
 */
public final class PossibleValues implements Evaluation.Inputs {
  private final Problem problem;
  private final Unrolling unrolling;
  private final Visibility visibility;
  private final List<Observable> observed;
  private final BitSet relevant = new BitSet();

  /** The terms that decide whether a round is idle, or is repeated for ever. */
  private final Set<Term> compared = new LinkedHashSet<>();

  private final boolean restricts;
  private final Map<List<?>, Restriction> restrictions = new HashMap<>();

  /** The values of restricted operands, for as long as {@link #values} stays the same. */
  private final Map<List<?>, Set<Long>> restricted = new HashMap<>();

  private Evaluation values;
  private boolean complete = true;

  public PossibleValues(
      Problem problem,
      Unrolling unrolling,
      Visibility visibility,
      Settings settings,
      int valueCap) {
    this.problem = problem;
    this.unrolling = unrolling;
    this.visibility = visibility;
    restricts = settings.uses(SmtReduction.BRANCH_VALUES);
    this.observed = unrolling.purpose().observed(unrolling.program());
    values = new Evaluation(problem, unrolling.terms().size());
    for (Round round : unrolling.rounds()) {
      problem.tick();
      for (int register : unrolling.changing(round)) {
        compared.add(round.start().register(register));
        compared.add(round.end().register(register));
      }
    }
    for (Round round : unrolling.lastRounds()) {
      problem.tick();
      round.accesses().stream()
          .filter(step -> !step.isPlainStore())
          .forEach(step -> compared.add(step.isLoad() ? step.result() : step.value()));
    }
    boolean everyStore = !settings.uses(SmtReduction.RELEVANT_VALUES);
    while (markRelevant(everyStore)) {
      boolean stable = iterate(valueCap);
      complete = !values.isCapped() && (stable || settings.uses(SmtReduction.VALUE_DEPTH));
    }
  }

  /** Returns the indices of the terms that matter, less constants. */
  public BitSet relevant() {
    return relevant;
  }

  /** Whether a term is one of those that matter. */
  public boolean matters(Term term) {
    return relevant.get(term.index());
  }

  /** Whether no run gives a relevant term a value outside its set. */
  public boolean isComplete() {
    return complete;
  }

  public Set<Long> of(Term term) {
    return values.of(term).guards().keySet();
  }

  /** Returns the values that an operand of a step can have when that step runs. */
  public Set<Long> of(Term operand, Step step) {
    return operand.isConstant()
        ? of(operand)
        : restricted.computeIfAbsent(
            List.of(operand, step), unused -> restriction(operand, step).values(values));
  }

  private Restriction restriction(Term operand, Step step) {
    return restricts
        ? restrictions.computeIfAbsent(
            List.of(operand, step), unused -> Restriction.of(operand, step))
        : new Restriction(operand, operand, List.of());
  }

  public boolean neverHolds(Term condition) {
    return isListed(condition) && of(condition).size() == (of(condition).contains(0L) ? 1 : 0);
  }

  public boolean alwaysHolds(Term condition) {
    return isListed(condition) && !of(condition).contains(0L);
  }

  /** Whether the term's set has every value that it can take. */
  public boolean isListed(Term term) {
    return complete || term.isConstant();
  }

  /** Marks what matters by the addresses known so far, and returns whether any of it is new. */
  private boolean markRelevant(boolean everyStore) {
    BitSet marked = new BitSet();
    Deque<Term> pending = new ArrayDeque<>(roots(everyStore));
    while (!pending.isEmpty()) {
      Term term = pending.pop();
      if (term.isConstant() || marked.get(term.index())) {
        continue;
      }
      marked.set(term.index());
      pending.addAll(term.inputs());
      if (term.shape() instanceof Term.Result result && result.step().isLoad()) {
        for (Step write : sources(result.step(), of(result.step().address(), result.step()))) {
          pending.add(write.value());
        }
      }
    }
    int before = relevant.cardinality();
    relevant.or(marked);
    return relevant.cardinality() > before;
  }

  private List<Term> roots(boolean everyStore) {
    List<Term> roots = new ArrayList<>();
    for (List<Point> thread : unrolling.threads()) {
      for (Point point : thread) {
        point.cuts().forEach(cut -> roots.add(cut.condition()));
      }
    }
    for (Step step : unrolling.steps()) {
      roots.add(step.isLocal() ? step.condition() : step.address());
      if (everyStore || step.isAssertion()) {
        roots.add(step.value());
      }
    }
    roots.addAll(compared);
    for (Observable observable : observed) {
      if (observable instanceof Observable.OfRegister register) {
        for (Point point : unrolling.threads().get(register.thread())) {
          if (point.isExit()) {
            roots.add(point.register(register.register()));
          }
        }
      } else if (observable instanceof Observable.OfMemory memory) {
        for (Step write : visibility.writes()) {
          if (of(write.address(), write).contains(memory.address())) {
            roots.add(write.value());
          }
        }
      }
    }
    return roots;
  }

  private List<Step> sources(Step load, Set<Long> addresses) {
    List<Step> sources = new ArrayList<>();
    for (Step write : visibility.writes()) {
      problem.tick();
      if (visibility.sees(load, write)
          && !Collections.disjoint(addresses, of(write.address(), write))) {
        sources.add(write);
      }
    }
    return sources;
  }

  /** Computes the sets afresh, and returns whether they stopped growing. */
  private boolean iterate(int cap) {
    int rounds = 1 + unrolling.threads().stream().mapToInt(this::mostComputedStores).sum();
    List<Term> terms = unrolling.terms();
    values = new Evaluation(problem, terms.size());
    restricted.clear();
    boolean stable = false;
    for (int round = 0; round < rounds && !stable; round++) {
      Evaluation next = new Evaluation(problem, terms.size());
      next.run(terms, relevant, this, cap, false);
      stable = true;
      for (int i = relevant.nextSetBit(0); i >= 0 && stable; i = relevant.nextSetBit(i + 1)) {
        stable = next.of(terms.get(i)).guards().keySet().equals(of(terms.get(i)));
      }
      values = next;
      restricted.clear();
    }
    return stable;
  }

  /** Returns the most stores with an operand that matters on any one path of a thread. */
  private int mostComputedStores(List<Point> thread) {
    int[] most = new int[thread.size()];
    for (Point point : thread) {
      for (Step step : point.incoming()) {
        boolean computed = step.isWrite() && (matters(step.address()) || matters(step.value()));
        most[point.index()] =
            Math.max(most[point.index()], most[step.from().index()] + (computed ? 1 : 0));
      }
    }
    return Arrays.stream(most).max().orElse(0);
  }

  @Override
  public void result(Step step, Evaluation soFar, GuardedValue.Builder into) {
    if (step.isConditional()) {
      into.add(0, Formula.TRUE);
      into.add(1, Formula.TRUE);
      return;
    }
    // What was found earlier comes first, so that a cap drops the most far-fetched values.
    into.addAll(values.of(step.result()), Formula.TRUE);
    Width width = Visibility.width(step);
    Set<Long> addresses = restriction(step.address(), step).values(soFar);
    if (visibility.seesInitial(step)) {
      for (long address : addresses) {
        into.add(unrolling.program().memory().initial(new Location(address, width)), Formula.TRUE);
      }
    }
    for (Step write : sources(step, addresses)) {
      for (long value : of(write.value(), write)) {
        into.add(width.truncate(value), Formula.TRUE);
      }
    }
  }

  @Override
  public Formula executed(Step step) {
    return Formula.TRUE;
  }
}
