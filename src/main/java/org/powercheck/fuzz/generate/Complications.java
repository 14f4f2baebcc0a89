package org.powercheck.fuzz.generate;

import java.util.List;
import java.util.function.Predicate;
import org.powercheck.fuzz.sketch.RegisterRoles;
import org.powercheck.fuzz.sketch.Sketch;
import org.powercheck.fuzz.sketch.Sketch.Place;
import org.powercheck.fuzz.sketch.Statement;
import org.powercheck.fuzz.sketch.Statement.Access;
import org.powercheck.fuzz.sketch.Statement.Address;
import org.powercheck.fuzz.sketch.Statement.Flow;
import org.powercheck.fuzz.sketch.Statement.Jump;
import org.powercheck.fuzz.sketch.Statement.Label;
import org.powercheck.fuzz.sketch.Statement.Load;
import org.powercheck.fuzz.sketch.Statement.Store;
import org.powercheck.fuzz.sketch.Statement.Test;
import org.powercheck.fuzz.sketch.Statement.Value;

/**
 * Random changes that make a plain program awkward. A change that finds nothing to work on returns
 * the program as it is.
 */
final class Complications {
  private static final int MOST_THREADS = 4;

  private final Dice dice;

  Complications(Dice dice) {
    this.dice = dice;
  }

  /** Makes one change that adds no loop, barrier or atomic access. */
  Sketch complicate(Sketch sketch) {
    return switch (dice.weighted(22, 16, 14, 12, 10, 8, 5, 4, 5, 4)) {
      case 0 -> extraAccess(sketch);
      case 1 -> throughMemory(sketch);
      case 2 -> guard(sketch);
      case 3 -> dataFlow(sketch);
      case 4 -> pointer(sketch);
      case 5 -> extraThread(sketch);
      case 6 -> twin(sketch);
      case 7 -> endInStores(sketch);
      case 8 -> bystander(sketch);
      default -> chosenPointer(sketch);
    };
  }

  /** Returns the gap before a statement or the end, from a place of its thread on. */
  private Place gapFrom(Sketch sketch, Place place) {
    return new Place(
        place.thread(), dice.between(place.index(), sketch.end(place.thread()).index()));
  }

  private int usedBase(Sketch sketch) {
    Predicate<Statement> direct =
        s -> s instanceof Access access && RegisterRoles.isDataBase(access.address().base());
    List<Place> places = sketch.find(direct);
    return places.isEmpty() ? anyBase() : ((Access) sketch.at(dice.pick(places))).address().base();
  }

  private int anyBase() {
    return RegisterRoles.FIRST_BASE + dice.below(RegisterRoles.DATA_VARIABLES);
  }

  /** An access next to one of the same address, or of any address in use. */
  private Sketch extraAccess(Sketch sketch) {
    Place place = dice.pick(sketch.find(Statement::isDataAccess));
    int base = dice.percent(60) ? ((Access) sketch.at(place)).address().base() : usedBase(sketch);
    Statement access =
        Shapes.access(dice, dice.percent(55), sketch.freeRegister(place.thread()), base);
    return sketch.insert(dice.percent(60) ? place.next() : place, access);
  }

  /** A store and a load of one address, which may be an early read and may carry a dependency. */
  private Sketch throughMemory(Sketch sketch) {
    List<Place> loads = sketch.find(Statement::isDataLoad);
    if (loads.isEmpty()) {
      return sketch;
    }
    Place place = dice.pick(loads);
    int source = ((Load) sketch.at(place)).target();
    int base = anyBase();
    Store store =
        new Store(
            new Address(base, dice.percent(30) ? source : RegisterRoles.NONE),
            new Value(dice.pick(List.of(Flow.CONSTANT, Flow.DEPENDENT, Flow.COPY)), source, 1),
            false);
    Sketch result =
        sketch.insert(
            place.next(),
            store,
            new Load(sketch.freeRegister(place.thread()), Address.of(base), false));
    return dice.percent(30) && sketch.threads().size() < MOST_THREADS
        ? result.withThread(List.of(new Store(Address.of(base), Value.of(2), false)))
        : result;
  }

  /** An access between a load and what follows, whose address waits for the load. */
  private Sketch bystander(Sketch sketch) {
    List<Place> loads = sketch.find(Statement::isDataLoad);
    if (loads.isEmpty()) {
      return sketch;
    }
    Place place = dice.pick(loads);
    Access access =
        Shapes.access(dice, dice.percent(50), sketch.freeRegister(place.thread()), anyBase());
    Address address = new Address(access.address().base(), ((Load) sketch.at(place)).target());
    return sketch.insert(gapFrom(sketch, place.next()), access.with(address, false));
  }

  /** A loaded value decides whether some later statements run. */
  private Sketch guard(Sketch sketch) {
    List<Place> loads = sketch.find(Statement::isDataLoad);
    if (loads.isEmpty()) {
      return sketch;
    }
    Place load = dice.pick(loads);
    Place from = dice.percent(70) ? load.next() : gapFrom(sketch, load.next());
    Place to = dice.percent(60) ? sketch.end(load.thread()) : gapFrom(sketch, from);
    int label = sketch.freeLabel(load.thread());
    return sketch.insert(to, new Label(label)).insert(from, compare((Load) sketch.at(load), label));
  }

  Jump compare(Load load, int label) {
    Test test = dice.percent(50) ? Test.EQUAL : Test.UNEQUAL;
    return new Jump(test, load.target(), dice.weighted(50, 40, 10), label);
  }

  /** A store writes what an earlier load read, or a function of it. */
  private Sketch dataFlow(Sketch sketch) {
    for (Place place : dice.shuffled(sketch.find(s -> s instanceof Store && s.isDataAccess()))) {
      List<Place> loads = sketch.find(new Place(place.thread(), 0), place, Statement::isDataLoad);
      if (!loads.isEmpty()) {
        Value value = functionOf(((Load) sketch.at(dice.pick(loads))).target());
        return sketch.replace(place, ((Store) sketch.at(place)).with(value));
      }
    }
    return sketch;
  }

  Value functionOf(int register) {
    return new Value(dice.pick(List.of(Flow.COPY, Flow.TOGGLE, Flow.COUNT)), register, 1);
  }

  /** An access goes through a pointer in memory, which some thread redirects. */
  private Sketch pointer(Sketch sketch) {
    Place place = dice.pick(sketch.find(Statement::isDataAccess));
    Access access = (Access) sketch.at(place);
    int base = access.address().base();
    int target =
        RegisterRoles.isDataBase(base) && base != RegisterRoles.FIRST_BASE
            ? base
            : usedBase(sketch);
    Address cell = Address.of(RegisterRoles.POINTER_CELL);
    Sketch result =
        sketch
            .replace(place, access.with(Address.of(RegisterRoles.POINTER), access.atomic()))
            .insert(
                new Place(place.thread(), dice.between(0, place.index())),
                new Load(RegisterRoles.POINTER, cell, false));
    Place gap = gapFrom(result, new Place(dice.below(sketch.threads().size()), 0));
    return result.insert(gap, new Store(cell, new Value(Flow.COPY, target, 1), false));
  }

  /** A loaded value chooses the address of a later access, by a branch. */
  private Sketch chosenPointer(Sketch sketch) {
    for (Place load : dice.shuffled(sketch.find(Statement::isDataLoad))) {
      List<Place> later =
          sketch.find(load.next(), sketch.end(load.thread()), Statement::isDataAccess);
      if (!later.isEmpty()) {
        Place place = dice.pick(later);
        Access access = (Access) sketch.at(place);
        int label = sketch.freeLabel(load.thread());
        return sketch.replace(
            place,
            new Statement.Point(access.address().base()),
            compare((Load) sketch.at(load), label),
            new Statement.Point(usedBase(sketch)),
            new Label(label),
            access.with(Address.of(RegisterRoles.POINTER), access.atomic()));
      }
    }
    return sketch;
  }

  /** A thread that only stores once, or only reads. */
  private Sketch extraThread(Sketch sketch) {
    if (sketch.threads().size() >= MOST_THREADS) {
      return sketch;
    }
    return sketch.withThread(
        dice.percent(50)
            ? List.of(Shapes.access(dice, false, RegisterRoles.NONE, usedBase(sketch)))
            : List.of(
                Shapes.access(dice, true, 1, usedBase(sketch)),
                Shapes.access(dice, true, 2, usedBase(sketch))));
  }

  /** A second copy of a thread. */
  Sketch twin(Sketch sketch) {
    return sketch.threads().size() >= MOST_THREADS
        ? sketch
        : sketch.withThread(dice.pick(sketch.threads()));
  }

  private Sketch endInStores(Sketch sketch) {
    Sketch result = sketch;
    for (int thread = 0; thread < sketch.threads().size(); thread++) {
      List<Statement> code = sketch.threads().get(thread);
      if (!(code.get(code.size() - 1) instanceof Store)) {
        result =
            result.insert(
                sketch.end(thread),
                Shapes.access(dice, false, RegisterRoles.NONE, usedBase(sketch)));
      }
    }
    return result;
  }

  /** Adds a loop: a wait for a value, or statements that run twice or for ever. */
  Sketch loop(Sketch sketch) {
    List<Place> loads = sketch.find(Statement::isDataLoad);
    boolean waits = !loads.isEmpty() && dice.percent(50);
    Place last = dice.pick(waits ? loads : sketch.find(s -> s instanceof Access));
    int label = sketch.freeLabel(last.thread());
    if (waits) {
      Place first = new Place(last.thread(), dice.percent(60) ? last.index() : 0);
      return sketch
          .insert(
              dice.percent(70) ? last.next() : gapFrom(sketch, last.next()),
              compare((Load) sketch.at(last), label))
          .insert(first, new Label(label));
    }
    boolean whole = dice.percent(70);
    Test test = whole && dice.percent(75) ? Test.ALWAYS : Test.EVERY_OTHER_TIME;
    return sketch
        .insert(whole ? sketch.end(last.thread()) : last.next(), Jump.on(test, label))
        .insert(
            new Place(last.thread(), whole ? 0 : dice.between(0, last.index())), new Label(label));
  }
}
