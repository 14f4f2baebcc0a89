package org.powercheck.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.powercheck.power.Model;

/** A generated program in the form that the fuzzer edits, with the model to check it in. */
record Sketch(Model model, List<List<Statement>> threads) {
  /** A statement's position, or the gap before it. */
  record Place(int thread, int index) {
    Place next() {
      return new Place(thread, index + 1);
    }
  }

  Sketch {
    threads = threads.stream().map(List::copyOf).toList();
  }

  Statement at(Place place) {
    return threads.get(place.thread).get(place.index);
  }

  Place end(int thread) {
    return new Place(thread, threads.get(thread).size());
  }

  /** Returns the places of the statements that pass a test, in order. */
  List<Place> find(Predicate<Statement> test) {
    List<Place> places = new ArrayList<>();
    for (int thread = 0; thread < threads.size(); thread++) {
      places.addAll(find(new Place(thread, 0), end(thread), test));
    }
    return places;
  }

  /** The same from one place of a thread up to, but without, another. */
  List<Place> find(Place from, Place to, Predicate<Statement> test) {
    List<Place> places = new ArrayList<>();
    for (Place place = from; place.index < to.index; place = place.next()) {
      if (test.test(at(place))) {
        places.add(place);
      }
    }
    return places;
  }

  Sketch insert(Place gap, Statement... statements) {
    return splice(gap, 0, statements);
  }

  /** Puts any number of statements, or none, in place of one. */
  Sketch replace(Place place, Statement... statements) {
    return splice(place, 1, statements);
  }

  private Sketch splice(Place place, int removed, Statement... statements) {
    List<Statement> thread = new ArrayList<>(threads.get(place.thread));
    thread.subList(place.index, place.index + removed).clear();
    thread.addAll(place.index, List.of(statements));
    List<List<Statement>> all = new ArrayList<>(threads);
    all.set(place.thread, thread);
    return new Sketch(model, all);
  }

  Sketch withThread(List<Statement> thread) {
    List<List<Statement>> all = new ArrayList<>(threads);
    all.add(thread);
    return new Sketch(model, all);
  }

  Sketch withoutThread(int thread) {
    List<List<Statement>> all = new ArrayList<>(threads);
    all.remove(thread);
    return new Sketch(model, all);
  }

  Sketch map(UnaryOperator<Statement> change) {
    return new Sketch(model, threads.stream().map(t -> t.stream().map(change).toList()).toList());
  }

  /** Returns a data register that the thread does not load yet, or else the last. */
  int freeRegister(int thread) {
    int last = Registers.NONE;
    for (Statement statement : threads.get(thread)) {
      if (statement instanceof Statement.Load load && Registers.isData(load.target())) {
        last = Math.max(last, load.target());
      }
    }
    return Math.min(last + 1, Registers.LAST_DATA);
  }

  int freeLabel(int thread) {
    int last = Statement.NO_LABEL;
    for (Statement statement : threads.get(thread)) {
      if (statement instanceof Statement.Label label) {
        last = Math.max(last, label.label());
      }
    }
    return last + 1;
  }

  /** Whether some jump leads backwards. */
  boolean loops() {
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

  boolean hasAtomics() {
    return !find(s -> s instanceof Statement.Access access && access.atomic()).isEmpty();
  }
}
