package org.powercheck.fuzz.generate;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.powercheck.engine.Goal;
import org.powercheck.fuzz.oracle.Oracle;
import org.powercheck.fuzz.reference.ScRuns;
import org.powercheck.fuzz.sketch.FinalCondition;
import org.powercheck.fuzz.sketch.FinalCondition.Column;
import org.powercheck.fuzz.sketch.LitmusText;
import org.powercheck.fuzz.sketch.RegisterRoles;
import org.powercheck.fuzz.sketch.Sketch;
import org.powercheck.fuzz.sketch.Sketch.Place;
import org.powercheck.fuzz.sketch.Statement;
import org.powercheck.fuzz.sketch.Statement.Address;
import org.powercheck.fuzz.sketch.Statement.Assertion;
import org.powercheck.fuzz.sketch.Statement.Assign;
import org.powercheck.fuzz.sketch.Statement.Fence;
import org.powercheck.fuzz.sketch.Statement.Flow;
import org.powercheck.fuzz.sketch.Statement.Jump;
import org.powercheck.fuzz.sketch.Statement.Label;
import org.powercheck.fuzz.sketch.Statement.Load;
import org.powercheck.fuzz.sketch.Statement.Store;
import org.powercheck.fuzz.sketch.Statement.Test;
import org.powercheck.fuzz.sketch.Statement.Value;
import org.powercheck.fuzz.sketch.Subject;
import org.powercheck.power.Edge;
import org.powercheck.power.Effect;
import org.powercheck.power.Node;
import org.powercheck.power.Witness;
import org.powercheck.program.Barrier;
import org.powercheck.program.Program;

/**
 * Gives a program something that can go wrong, chosen from what it does under SC. As a rule that is
 * a state that SC never reaches, so that the answer hangs on the fences. Otherwise it is the state
 * that SC reaches last, which an engine misses if it leaves out a round that matters.
 */
final class Claims {
  private static final int MOST_SC_STATES = 1500;
  private static final int MOST_LISTED_STATES = 24;
  private static final Address WAKE_UP = Address.of(RegisterRoles.PLANTED);

  private final Dice dice;
  private final Oracle guide;
  private final boolean causal;
  private final boolean isCondition;
  private final boolean failsUnderSc;

  /** What a violation of robustness does to the program that is being given a claim. */
  private Map<Column, Long> weak = Map.of();

  /** With {@code causal}, the programs are {@link Shapes#causalCycle causal cycles}. */
  Claims(Dice dice, Oracle guide, boolean causal, boolean mayBeCondition) {
    this.causal = causal;
    this.guide = guide;
    this.dice = dice;
    failsUnderSc = !causal && dice.percent(25);
    isCondition = mayBeCondition && dice.percent(60);
  }

  static ScRuns scRuns(Sketch sketch) {
    return new ScRuns(Subject.of(sketch).program(), MOST_SC_STATES);
  }

  /** Returns the program with a claim for its goal, unless the kind of claim drawn does not fit. */
  Optional<Sketch> add(Sketch sketch) {
    weak = failsUnderSc ? Map.of() : weakValues(sketch);
    if (sketch.goal() == Goal.FAILURE && isCondition) {
      return finalCondition(sketch);
    }
    Optional<Sketch> claimed = Optional.empty();
    for (int left = 2; left > 0 && claimed.isEmpty(); left--) {
      claimed = dice.percent(50) ? withinThread(sketch) : acrossThreads(sketch);
    }
    return claimed;
  }

  private Optional<Sketch> finalCondition(Sketch sketch) {
    List<Column> columns = new ArrayList<>(columns(sketch));
    columns.removeIf(column -> dice.percent(column.thread() == Column.MEMORY ? 25 : 12));
    List<List<Long>> states = finalStates(sketch, columns);
    if (columns.isEmpty()
        || states.isEmpty()
        || (states.size() > MOST_LISTED_STATES && !failsUnderSc)) {
      return Optional.empty();
    }
    if (!weak.isEmpty() && dice.percent(45)) {
      // One weak state, with whatever else as it is after the most rounds.
      List<Long> state = new ArrayList<>(late(states));
      for (int index = 0; index < columns.size(); index++) {
        state.set(index, weak.getOrDefault(columns.get(index), state.get(index)));
      }
      if (!states.contains(state)) {
        return Optional.of(
            sketch.withCondition(new FinalCondition(false, columns, List.of(state))));
      }
    }
    List<List<Long>> listed = failsUnderSc ? List.of(late(states)) : states;
    return Optional.of(sketch.withCondition(new FinalCondition(!failsUnderSc, columns, listed)));
  }

  /** Returns the registers that are set and the variables that are stored to. */
  private static List<Column> columns(Sketch sketch) {
    Set<Column> columns = new LinkedHashSet<>();
    for (Place place : sketch.find(statement -> true)) {
      Statement statement = sketch.at(place);
      if (statement.result() != RegisterRoles.NONE) {
        columns.add(new Column(place.thread(), statement.result()));
      } else if (statement instanceof Store store
          && RegisterRoles.isDataBase(store.address().base())) {
        columns.add(new Column(Column.MEMORY, store.address().base()));
      }
    }
    return List.copyOf(columns);
  }

  /** Returns nothing if there are too many states to find them all. */
  private static List<List<Long>> finalStates(Sketch sketch, List<Column> columns) {
    List<Long> zeros = Collections.nCopies(columns.size(), 0L);
    Program program =
        Subject.of(sketch.withCondition(new FinalCondition(false, columns, List.of(zeros))))
            .program();
    ScRuns runs = new ScRuns(program, MOST_SC_STATES);
    return runs.isComplete()
        ? runs.finalStates(program.question().condition().observables())
        : List.of();
  }

  private List<Long> late(List<List<Long>> states) {
    return states.get(Math.max(0, states.size() - 1 - dice.weighted(60, 25, 15)));
  }

  /** Returns the values that a violation of robustness leaves behind, as far as it sets them. */
  private Map<Column, Long> weakValues(Sketch sketch) {
    Map<Column, Long> values = new LinkedHashMap<>();
    if (causal) {
      IntStream.range(0, sketch.threads().size()).forEach(it -> values.put(new Column(it, 1), 1L));
    } else if (guide.ask(sketch.withGoal(Goal.CYCLE)).evidence().orElse(null)
        instanceof Witness witness) {
      LitmusText litmus = new LitmusText(sketch);
      for (Edge edge : witness.cycle()) {
        Node node = witness.trace().node(edge.from());
        int thread = edge.from().thread();
        Statement statement = sketch.at(litmus.placeOf(thread, node.instruction().source().line()));
        if (node.effect() instanceof Effect.Read read && statement.isDataLoad()) {
          values.put(new Column(thread, statement.result()), read.value());
        } else if (edge.kind() == Edge.Kind.CO
            && statement instanceof Store store
            && RegisterRoles.isDataBase(store.address().base())
            && witness.trace().node(edge.to()).effect() instanceof Effect.Write later) {
          values.put(new Column(Column.MEMORY, store.address().base()), later.value());
        }
      }
    }
    return values;
  }

  /** Returns values that should go wrong, given those that SC has. */
  private Optional<List<Long>> wrong(List<Column> columns, List<List<Long>> seen) {
    if (seen.isEmpty() || failsUnderSc) {
      return seen.isEmpty() ? Optional.empty() : Optional.of(late(seen));
    }
    if (weak.keySet().containsAll(columns)) {
      return Optional.of(columns.stream().map(weak::get).toList()).filter(it -> !seen.contains(it));
    }
    List<List<Long>> domains = new ArrayList<>();
    for (int index = 0; index < seen.get(0).size(); index++) {
      int column = index;
      domains.add(
          Stream.concat(Stream.of(0L), seen.stream().map(it -> it.get(column)))
              .distinct()
              .toList());
    }
    List<List<Long>> unseen = new ArrayList<>(Lists.cartesianProduct(domains));
    unseen.removeAll(seen);
    return unseen.isEmpty() || dice.percent(85) ? Optional.empty() : Optional.of(dice.pick(unseen));
  }

  /**
   * A thread fails or hangs, perhaps inside a round, if one or two registers have certain values.
   */
  private Optional<Sketch> withinThread(Sketch sketch) {
    List<Place> results = sketch.find(it -> it.result() != RegisterRoles.NONE);
    if (results.isEmpty()) {
      return Optional.empty();
    }
    List<Place> assigned = sketch.find(Assign.class::isInstance);
    Place set = dice.pick(assigned.isEmpty() || dice.percent(40) ? results : assigned);
    int thread = set.thread();
    Place gap = dice.percent(50) ? sketch.end(thread) : set.next();
    Place other = dice.pick(results.stream().filter(it -> it.thread() == thread).toList());
    List<Integer> registers =
        Stream.of(dice.percent(50) ? set : other, set)
            .map(it -> sketch.at(it).result())
            .distinct()
            .toList();
    Sketch probed = sketch.insert(gap, new Load(RegisterRoles.LAST_DATA, WAKE_UP, false));
    List<String> names = registers.stream().map(register -> "r" + register).toList();
    ScRuns runs = scRuns(probed);
    List<Column> columns = registers.stream().map(it -> new Column(thread, it)).toList();
    return wrong(columns, runs.valuesBefore(thread, new LitmusText(probed).lineOf(gap), names))
        .filter(values -> runs.isComplete())
        .map(
            values -> {
              int last = registers.size() - 1;
              List<Statement> bad =
                  sketch.goal() == Goal.HANG
                      ? waitWhile(sketch, thread, WAKE_UP, 0)
                      : List.of(new Assertion(registers.get(last), values.get(last).intValue()));
              int guards = sketch.goal() == Goal.HANG ? last + 1 : last;
              return guarded(sketch, gap, registers.subList(0, guards), values, bad);
            });
  }

  /**
   * A lost wake-up: one thread wakes the other unless its register has a certain value, and the
   * other waits if its own has. Or a thread waits while a variable has a certain final value.
   */
  private Optional<Sketch> acrossThreads(Sketch sketch) {
    List<Column> columns =
        dice.shuffled(weak.size() > 1 ? List.copyOf(weak.keySet()) : columns(sketch));
    for (Column own : columns) {
      for (Column other : columns) {
        if (own.thread() == Column.MEMORY
            || own.thread() == other.thread()
            || (other.thread() == Column.MEMORY && sketch.goal() != Goal.HANG)) {
          continue;
        }
        return wrong(List.of(own, other), finalStates(sketch, List.of(own, other)))
            .map(values -> across(sketch, own, other, values));
      }
    }
    return Optional.empty();
  }

  private Sketch across(Sketch sketch, Column own, Column other, List<Long> values) {
    int thread = own.thread();
    int theirs = values.get(1).intValue();
    Sketch result = sketch;
    List<Statement> bad;
    if (other.thread() == Column.MEMORY) {
      bad = waitWhile(sketch, thread, Address.of(other.register()), theirs);
    } else {
      boolean hangs = sketch.goal() == Goal.HANG;
      int skip = sketch.freeLabel(other.thread());
      result =
          sketch.insert(
              sketch.end(other.thread()),
              new Jump(hangs ? Test.EQUAL : Test.UNEQUAL, other.register(), theirs, skip),
              new Store(WAKE_UP, Value.of(1), false),
              new Label(skip));
      int register = sketch.freeRegister(thread);
      bad =
          hangs
              ? waitWhile(sketch, thread, WAKE_UP, 0)
              : List.of(new Load(register, WAKE_UP, false), new Assertion(register, 1));
    }
    return guarded(result, result.end(thread), List.of(own.register()), values, bad);
  }

  /** Half of these waits have a disguise, or are a test-and-set. */
  private List<Statement> waitWhile(Sketch sketch, int thread, Address address, int value) {
    int register = sketch.freeRegister(thread);
    int head = sketch.freeLabel(thread) + 1;
    int spare = Math.min(register + 1, RegisterRoles.LAST_DATA);
    List<Statement> code = new ArrayList<>(List.of(new Label(head)));
    int kind = dice.weighted(55, 12, 10, 8, 15);
    code.add(new Load(register, address, kind == 4));
    switch (kind) {
      case 1 -> code.add(new Assign(spare, new Value(Flow.COUNT, spare, 1)));
      case 2 -> code.add(new Fence(dice.pick(List.of(Barrier.values()))));
      case 3 -> code.add(Jump.on(Test.EVERY_OTHER_TIME, Statement.NO_LABEL));
      case 4 -> {
        code.add(new Store(address, new Value(Flow.COPY, register, 0), true));
        code.add(Jump.on(Test.FAILURE, head));
      }
      default -> {}
    }
    code.add(new Jump(Test.EQUAL, register, value, head));
    return code;
  }

  /** Inserts statements that run only if the registers have the values. */
  private static Sketch guarded(
      Sketch sketch, Place gap, List<Integer> registers, List<Long> values, List<Statement> body) {
    int skip = sketch.freeLabel(gap.thread());
    List<Statement> code = new ArrayList<>();
    for (int index = 0; index < registers.size(); index++) {
      code.add(new Jump(Test.UNEQUAL, registers.get(index), values.get(index).intValue(), skip));
    }
    code.addAll(body);
    code.add(new Label(skip));
    return sketch.insert(gap, code);
  }
}
