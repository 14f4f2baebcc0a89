package org.powercheck.smt.query;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.powercheck.program.Location;
import org.powercheck.program.Observable;
import org.powercheck.program.Proposition;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.rules.MemoryAccess;
import org.powercheck.smt.unroll.Point;
import org.powercheck.smt.values.GuardedValue;
import org.powercheck.solver.Assignment;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;

/** Formulas about the state in which a run ends. */
public final class FinalState {
  private final Encoding encoding;
  private final Problem problem;
  private final Map<Observable, GuardedValue> values = new LinkedHashMap<>();
  private final Map<Location, GuardedValue> locations = new HashMap<>();

  public FinalState(Encoding encoding) {
    this.encoding = encoding;
    problem = encoding.problem;
    for (Observable observable :
        encoding.unrolling.purpose().observed(encoding.unrolling.program())) {
      GuardedValue bits =
          observable instanceof Observable.OfRegister register
              ? register(register)
              : memory(
                  new Location(
                      ((Observable.OfMemory) observable).address(), observable.type().width()));
      values.put(observable, bits.map(problem, observable.type()::normalize));
    }
  }

  private GuardedValue register(Observable.OfRegister register) {
    GuardedValue.Builder cases = new GuardedValue.Builder(problem);
    for (Point exit : exits(register.thread())) {
      cases.addAll(
          encoding.paths.value(exit.register(register.register())), encoding.paths.stopsAt(exit));
    }
    return cases.build();
  }

  /** Returns what the coherence-last store to a location wrote, or else its initial value. */
  GuardedValue memory(Location location) {
    return locations.computeIfAbsent(location, this::lastValue);
  }

  private GuardedValue lastValue(Location location) {
    GuardedValue.Builder cases = new GuardedValue.Builder(problem);
    List<Formula> written = new ArrayList<>();
    for (MemoryAccess store : encoding.accesses) {
      Formula writes = problem.and(store.effective, store.address.is(location.address()));
      if (store.step.isWrite() && !writes.isFalse()) {
        written.add(writes);
        cases.addAll(encoding.sources.written(store), problem.and(writes, isLast(store)));
      }
    }

    cases.add(encoding.unrolling.program().memory().initial(location), problem.or(written).not());
    return cases.build();
  }

  private Formula isLast(MemoryAccess store) {
    List<Formula> overwritten = new ArrayList<>();
    for (MemoryAccess later : store.aliases) {
      if (later.step.isWrite()) {
        overwritten.add(encoding.coherence.isOverwritten(store, later));
      }
    }
    return problem.or(overwritten).not();
  }

  private List<Point> exits(int thread) {
    return encoding.unrolling.threads().get(thread).stream().filter(Point::isExit).toList();
  }

  /** Returns the formula for every thread's having run to its end. */
  public Formula isReached() {
    List<Formula> ended = new ArrayList<>();
    for (int thread = 0; thread < encoding.unrolling.threads().size(); thread++) {
      ended.add(hasEnded(thread));
    }
    return problem.and(ended);
  }

  Formula hasEnded(int thread) {
    return problem.or(exits(thread).stream().map(encoding.paths::stopsAt).toList());
  }

  public Formula satisfies(Proposition proposition) {
    if (proposition instanceof Proposition.Equals equals) {
      return value(equals.observable()).is(equals.value());
    }
    if (proposition instanceof Proposition.Same same) {
      return value(same.left()).sameAs(problem, value(same.right()));
    }
    if (proposition instanceof Proposition.Not not) {
      return satisfies(not.operand()).not();
    }
    if (proposition instanceof Proposition.All all) {
      return problem.and(all.operands().stream().map(this::satisfies).toList());
    }
    Proposition.Any any = (Proposition.Any) proposition;
    return problem.or(any.operands().stream().map(this::satisfies).toList());
  }

  /** Returns the formula for some observables having the values that they have in a state. */
  public Formula agreesWith(Map<Observable, Long> state, List<Observable> observables) {
    return problem.and(
        observables.stream()
            .map(it -> value(it).is(Objects.requireNonNull(state.get(it))))
            .toList());
  }

  public Map<Observable, Long> in(Assignment solution) {
    Map<Observable, Long> state = new LinkedHashMap<>();
    values.forEach((observable, cases) -> state.put(observable, cases.in(solution)));
    return state;
  }

  private GuardedValue value(Observable observable) {
    return Objects.requireNonNull(values.get(observable));
  }
}
