package org.powercheck.fuzz.sketch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.powercheck.engine.Goal;
import org.powercheck.power.Model;

/** A generated program in the form that the fuzzer edits, with what is asked about it. */
public record Sketch(
    Model model, Goal goal, List<List<Statement>> threads, Optional<FinalCondition> condition) {
  /** The most threads that a generated program has. */
  public static final int MOST_THREADS = 5;

  /** A statement's position, or the gap before it. */
  public record Place(int thread, int index) {
    public Place next() {
      return new Place(thread, index + 1);
    }
  }

  /** Copies the threads. */
  public Sketch {
    threads = threads.stream().map(List::copyOf).toList();
  }

  /** Returns this program with other threads. */
  public Sketch withThreads(List<List<Statement>> others) {
    return new Sketch(model, goal, others, condition);
  }

  public Sketch withGoal(Goal other) {
    return new Sketch(model, other, threads, condition);
  }

  public Sketch withCondition(FinalCondition other) {
    return new Sketch(model, goal, threads, Optional.of(other));
  }

  public Statement at(Place place) {
    return threads.get(place.thread).get(place.index);
  }

  public Place end(int thread) {
    return new Place(thread, threads.get(thread).size());
  }

  /** Returns the places of the statements that pass a test, in order. */
  public List<Place> find(Predicate<Statement> test) {
    List<Place> places = new ArrayList<>();
    for (int thread = 0; thread < threads.size(); thread++) {
      places.addAll(find(new Place(thread, 0), end(thread), test));
    }
    return places;
  }

  /** The same from one place of a thread up to, but without, another. */
  public List<Place> find(Place from, Place to, Predicate<Statement> test) {
    List<Place> places = new ArrayList<>();
    for (Place place = from; place.index < to.index; place = place.next()) {
      if (test.test(at(place))) {
        places.add(place);
      }
    }
    return places;
  }

  public Sketch insert(Place gap, List<? extends Statement> statements) {
    return insert(gap, statements.toArray(Statement[]::new));
  }

  public Sketch insert(Place gap, Statement... statements) {
    return splice(gap, 0, statements);
  }

  /** Puts any number of statements, or none, in place of one. */
  public Sketch replace(Place place, Statement... statements) {
    return splice(place, 1, statements);
  }

  private Sketch splice(Place place, int removed, Statement... statements) {
    List<Statement> thread = new ArrayList<>(threads.get(place.thread));
    thread.subList(place.index, place.index + removed).clear();
    thread.addAll(place.index, List.of(statements));
    List<List<Statement>> all = new ArrayList<>(threads);
    all.set(place.thread, thread);
    return withThreads(all);
  }

  public Sketch withThread(List<Statement> thread) {
    List<List<Statement>> all = new ArrayList<>(threads);
    all.add(thread);
    return withThreads(all);
  }

  public Sketch withoutThread(int thread) {
    List<List<Statement>> all = new ArrayList<>(threads);
    all.remove(thread);
    return new Sketch(model, goal, all, condition.map(it -> it.withoutThread(thread)));
  }

  public Sketch map(UnaryOperator<Statement> change) {
    return withThreads(threads.stream().map(t -> t.stream().map(change).toList()).toList());
  }

  /** Returns a data register that the thread does not set yet, or else the last. */
  public int freeRegister(int thread) {
    int last = RegisterRoles.NONE;
    for (Statement statement : threads.get(thread)) {
      last = Math.max(last, statement.result());
    }
    return Math.min(last + 1, RegisterRoles.LAST_DATA);
  }

  public int freeLabel(int thread) {
    int last = Statement.NO_LABEL;
    for (Statement statement : threads.get(thread)) {
      if (statement instanceof Statement.Label label) {
        last = Math.max(last, label.label());
      }
    }
    return last + 1;
  }

  /** Whether some jump leads backwards. */
  public boolean loops() {
    for (List<Statement> thread : threads) {
      for (int index = 0; index < thread.size(); index++) {
        if (thread.get(index) instanceof Statement.Jump jump
            && thread.subList(0, index).contains(new Statement.Label(jump.label()))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the threads plus the accesses. */
  public int size() {
    return threads.size() + find(statement -> statement instanceof Statement.Access).size();
  }

  public boolean hasAtomics() {
    return !find(s -> s instanceof Statement.Access access && access.atomic()).isEmpty();
  }
}
