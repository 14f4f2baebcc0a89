package org.powercheck.fuzz.generate;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.fuzz.sketch.RegisterRoles;
import org.powercheck.fuzz.sketch.Sketch;
import org.powercheck.fuzz.sketch.Sketch.Place;
import org.powercheck.fuzz.sketch.Statement;
import org.powercheck.fuzz.sketch.Statement.Access;
import org.powercheck.fuzz.sketch.Statement.Address;
import org.powercheck.fuzz.sketch.Statement.Assign;
import org.powercheck.fuzz.sketch.Statement.Fence;
import org.powercheck.fuzz.sketch.Statement.Flow;
import org.powercheck.fuzz.sketch.Statement.Jump;
import org.powercheck.fuzz.sketch.Statement.Label;
import org.powercheck.fuzz.sketch.Statement.Load;
import org.powercheck.fuzz.sketch.Statement.Store;
import org.powercheck.fuzz.sketch.Statement.Test;
import org.powercheck.fuzz.sketch.Statement.Value;
import org.powercheck.program.Barrier;

/**
 * Adds loops that wait or retry. Some of their rounds are idle, and an engine may leave those out.
 * Most only look idle: they count, move a pointer, take or lose a reservation, store, or drop a
 * dependency.
 */
final class Rounds {
  /** A value that a variable holds only between two stores. */
  private static final int PASSING = 3;

  private final Dice dice;

  Rounds(Dice dice) {
    this.dice = dice;
  }

  /** Puts a loop around one access, or returns the program as it is. */
  Sketch add(Sketch sketch, boolean atomics) {
    List<Place> plain = sketch.find(Atomics::isPlain);
    List<Place> loads = plain.stream().filter(it -> sketch.at(it).isDataLoad()).toList();
    if (atomics && !plain.isEmpty() && dice.percent(55)) {
      Place place = dice.pick(plain);
      Sketch retrying = retry(sketch, place);
      return dice.percent(30)
          ? withPassingValue(retrying, place, (Access) sketch.at(place))
          : retrying;
    }
    if (!plain.isEmpty() && dice.percent(15)) {
      return onlyIfItWaits(sketch, dice.pick(dice.percent(75) && !loads.isEmpty() ? loads : plain));
    }
    if (loads.isEmpty()) {
      return sketch;
    }
    Place place = dice.pick(loads);
    Sketch waiting = dice.percent(15) ? readTwice(sketch, place) : waitAt(sketch, place, atomics);
    return dice.percent(25) ? withPassingValue(waiting, place, (Access) sketch.at(place)) : waiting;
  }

  /** The statements of a loop, to which {@link #disguise} adds. */
  private static final class Loop {
    final List<Statement> before = new ArrayList<>();
    final List<Statement> everyRound = new ArrayList<>();

    /** What runs only on the way back to the head. */
    final List<Statement> wayBack = new ArrayList<>();

    final List<Statement> after = new ArrayList<>();
    final int head;
    final int exit;

    /** A data register that nothing else uses, as is the next one. */
    final int spare;

    Loop(Sketch sketch, int thread) {
      head = sketch.freeLabel(thread);
      exit = head + 1;
      spare = Math.min(sketch.freeRegister(thread), RegisterRoles.LAST_DATA - 2) + 1;
    }

    /** Puts the loop in place of a statement. It goes round again if the jump is taken. */
    Sketch replacing(Sketch sketch, Place place, Test again, int register, int value) {
      List<Statement> code = new ArrayList<>(before);
      code.add(new Label(head));
      code.addAll(everyRound);
      if (wayBack.isEmpty()) {
        code.add(new Jump(again, register, value, head));
      } else {
        code.add(new Jump(opposite(again), register, value, exit));
        code.addAll(wayBack);
        code.add(Jump.on(Test.ALWAYS, head));
      }
      code.add(new Label(exit));
      code.addAll(after);
      return sketch.replace(place, code.toArray(Statement[]::new));
    }
  }

  private static Test opposite(Test test) {
    return switch (test) {
      case EQUAL -> Test.UNEQUAL;
      case UNEQUAL -> Test.EQUAL;
      case CHANGED -> Test.UNCHANGED;
      case UNCHANGED -> Test.CHANGED;
      case SUCCESS -> Test.FAILURE;
      case FAILURE -> Test.SUCCESS;
      case ALWAYS, EVERY_OTHER_TIME -> throw new IllegalArgumentException(test.name());
    };
  }

  private Sketch waitAt(Sketch sketch, Place place, boolean atomics) {
    Load load = (Load) sketch.at(place);
    Loop loop = new Loop(sketch, place.thread());
    loop.everyRound.add(load.with(load.address(), atomics && dice.percent(20)));
    disguise(loop, sketch, load, atomics);
    return switch (dice.weighted(55, 25, 20)) {
      case 0 -> loop.replacing(sketch, place, Test.EQUAL, load.target(), dice.weighted(85, 15));
      case 1 ->
          loop.replacing(sketch, place, Test.UNEQUAL, load.target(), dice.weighted(25, 65, 10));
      default ->
          withPassingValue(
              loop.replacing(sketch, place, Test.EQUAL, load.target(), PASSING), place, load);
    };
  }

  /**
   * Has another thread store a further value just before it stores to the variable of a loop. So it
   * matters to the loop which of the stores it has missed.
   */
  private Sketch withPassingValue(Sketch sketch, Place loop, Access access) {
    int base = access.address().base();
    List<Place> stores =
        sketch.find(
            it ->
                Atomics.isPlain(it) && it instanceof Store store && store.address().base() == base);
    stores.removeIf(it -> it.thread() == loop.thread());
    return stores.isEmpty()
        ? sketch
        : sketch.insert(dice.pick(stores), new Store(Address.of(base), Value.of(PASSING), false));
  }

  /** A sequence lock's reader: only the last load of a round tells whether it was in vain. */
  private Sketch readTwice(Sketch sketch, Place place) {
    Load load = (Load) sketch.at(place);
    Loop loop = new Loop(sketch, place.thread());
    Address version = Address.of(storedBase(sketch));
    loop.everyRound.addAll(
        List.of(
            new Load(loop.spare - 1, version, false), load, new Load(loop.spare, version, false)));
    return loop.replacing(sketch, place, Test.CHANGED, loop.spare - 1, loop.spare);
  }

  /** An exchange, a test-and-set or a compare-and-swap, any of which tries until it succeeds. */
  private Sketch retry(Sketch sketch, Place place) {
    Access access = (Access) sketch.at(place);
    Address address = access.address();
    Loop loop = new Loop(sketch, place.thread());
    int seen = access instanceof Load load ? load.target() : loop.spare - 1;
    Value value = access instanceof Store store ? store.value() : Value.of(1);
    Load load = new Load(seen, address, true);
    loop.everyRound.add(load);
    switch (dice.weighted(30, 17, 38, 15)) {
      case 0 -> {
        Value written = dice.percent(50) ? value : new Complications(dice).functionOf(seen);
        loop.everyRound.add(new Store(address, written, true));
        disguise(loop, sketch, load, true);
        return loop.replacing(sketch, place, Test.FAILURE, RegisterRoles.NONE, 0);
      }
      case 1 -> {
        // A failed test-and-set stores, as a rule what it read.
        Value written = dice.percent(60) ? value : new Value(Flow.COPY, seen, 0);
        loop.everyRound.add(new Store(address, written, true));
        loop.everyRound.add(Jump.on(Test.FAILURE, loop.head));
        disguise(loop, sketch, load, true);
        return loop.replacing(sketch, place, Test.EQUAL, seen, dice.below(2));
      }
      case 2 -> {
        if (dice.percent(45)) {
          return withWriteBack(sketch, place, loop, load, value);
        }
        int done = dice.percent(50) ? loop.exit : loop.head;
        loop.everyRound.add(new Jump(Test.UNEQUAL, seen, dice.weighted(75, 25), done));
        loop.everyRound.add(new Store(address, value, true));
        disguise(loop, sketch, load, true);
        return loop.replacing(sketch, place, Test.FAILURE, RegisterRoles.NONE, 0);
      }
      default -> {
        // A failed compare-and-swap learns the value to expect in its next round.
        int expected = loop.spare;
        int differs = loop.exit + 1;
        if (dice.percent(50)) {
          loop.before.add(new Load(expected, address, false));
        }
        loop.everyRound.add(new Jump(Test.CHANGED, seen, expected, differs));
        loop.everyRound.add(new Store(address, new Value(Flow.COUNT, expected, 1), true));
        loop.wayBack.add(new Label(differs));
        loop.wayBack.add(new Assign(expected, new Value(Flow.COPY, seen, 0)));
        return loop.replacing(sketch, place, Test.FAILURE, RegisterRoles.NONE, 0);
      }
    }
  }

  /**
   * A compare-and-swap that ends a mismatch as Clang does, with a {@code stwcx.} of what it read.
   * Some of these write another value, follow a plain store, or have their flag tested.
   */
  private Sketch withWriteBack(Sketch sketch, Place place, Loop loop, Load load, Value value) {
    int differs = loop.exit + 1;
    int done = loop.exit + 2;
    loop.everyRound.add(new Jump(Test.UNEQUAL, load.target(), dice.weighted(60, 40), differs));
    loop.everyRound.add(new Store(load.address(), value, true));
    loop.after.addAll(List.of(Jump.on(Test.ALWAYS, done), new Label(differs)));
    Value back = new Value(Flow.COPY, load.target(), 0);
    int kind = dice.weighted(55, 10, 10, 10, 15);
    switch (kind) {
      case 1 -> back = new Value(Flow.COPY, loop.spare, 0);
      case 2 -> loop.after.add(new Assign(load.target(), new Value(Flow.COUNT, load.target(), 1)));
      case 3 -> loop.after.add(new Store(load.address(), Value.of(PASSING), false));
      default -> {}
    }
    loop.after.add(new Store(load.address(), back, true));
    if (kind == 4) {
      loop.after.add(Jump.on(Test.FAILURE, done));
      loop.after.add(new Assign(loop.spare, Value.of(1)));
    }
    loop.after.add(new Label(done));
    return loop.replacing(sketch, place, Test.FAILURE, RegisterRoles.NONE, 0);
  }

  /** Adds what makes a round more than idle, or only seems to. */
  private void disguise(Loop loop, Sketch sketch, Load load, boolean atomics) {
    int spare = loop.spare;
    Address other = Address.of(storedBase(sketch));
    int atomic = atomics ? 1 : 0;
    List<Statement> added = new ArrayList<>();
    switch (dice.weighted(50, 10, 7, 5, 8, 10, 10, 8, 4, 14 * atomic, 12 * atomic)) {
      case 1 -> added.add(new Assign(spare, new Value(Flow.COUNT, spare, 1)));
      case 2 -> added.add(new Assign(spare, new Value(Flow.COPY, load.target(), 0)));
      case 3 -> {
        // It gives up after some rounds.
        loop.wayBack.add(new Assign(spare, new Value(Flow.COUNT, spare, 1)));
        loop.wayBack.add(new Jump(Test.EQUAL, spare, dice.between(2, 3), loop.exit));
      }
      case 4 -> {
        loop.wayBack.add(new Statement.Point(other.base()));
        Address pointer = Address.of(RegisterRoles.POINTER);
        (dice.percent(70) ? loop.after : added).add(new Load(spare, pointer, false));
      }
      case 5 -> {
        Statement store = new Store(other, Value.of(dice.below(3)), false);
        int skip = loop.exit + 1;
        Jump guard =
            dice.percent(50)
                ? Jump.on(Test.EVERY_OTHER_TIME, skip)
                : new Jump(Test.EQUAL, load.target(), dice.below(3), skip);
        loop.wayBack.addAll(
            dice.percent(50) ? List.of(store) : List.of(guard, store, new Label(skip)));
      }
      case 6 -> added.add(new Fence(dice.pick(List.of(Barrier.values()))));
      case 7 -> added.add(new Load(spare, other, false));
      case 8 -> loop.wayBack.add(Jump.on(Test.EVERY_OTHER_TIME, Statement.NO_LABEL));
      case 9 -> {
        // The round takes the reservation that is used after the loop.
        loop.wayBack.add(new Load(spare, other, true));
        loop.after.add(new Store(other, Value.of(3), true));
      }
      case 10 -> {
        // The round loses or renews it.
        loop.before.add(new Load(spare, other, true));
        Address within = dice.percent(50) ? other : load.address();
        loop.wayBack.add(
            dice.percent(60)
                ? new Load(spare + 1, within, true)
                : new Store(within, Value.of(1), true));
        loop.after.add(new Store(other, new Value(Flow.COUNT, spare, 1), true));
      }
      default -> {}
    }
    if (dice.percent(50)) {
      loop.wayBack.addAll(added);
    } else {
      loop.everyRound.addAll(0, added);
    }
  }

  /**
   * The access runs only in a round that goes back, so whatever it causes needs such a round. A
   * load may instead become an exchange there, or have a copy of its value cleared there.
   */
  Sketch onlyIfItWaits(Sketch sketch, Place place) {
    Loop loop = new Loop(sketch, place.thread());
    Access access = (Access) sketch.at(place);
    switch (access.isDataLoad() ? dice.weighted(40, 30, 30) : 0) {
      case 0 -> loop.wayBack.add(access);
      case 1 -> {
        loop.wayBack.add(new Load(RegisterRoles.FLAG, access.address(), true));
        // It writes back what it read for as long as that is 0.
        Value twice = new Value(Flow.DOUBLE, RegisterRoles.FLAG, 0);
        loop.wayBack.add(new Store(access.address(), twice, true));
      }
      default -> {
        loop.before.add(access);
        loop.before.add(new Assign(loop.spare, new Value(Flow.COPY, access.result(), 0)));
        loop.wayBack.add(new Assign(loop.spare, Value.of(0)));
      }
    }
    if (dice.percent(40)) {
      loop.wayBack.add(new Fence(dice.pick(List.of(Barrier.ISYNC, Barrier.EIEIO))));
    }
    return waitForFlag(sketch, place, loop);
  }

  /**
   * Makes an access depend on an earlier load, by way of a register that a wait between them sets
   * to the same value with fewer dependencies. So only a run with no second round keeps the order.
   */
  Sketch dependUnlessItWaits(Sketch sketch, Place load, Place to) {
    Access access = (Access) sketch.at(to);
    Loop loop = new Loop(sketch, to.thread());
    int carrier = loop.spare;
    int source = sketch.at(load).result();
    Address zero = Address.of(RegisterRoles.ZERO_CELL);
    Value late = new Value(Flow.DEPENDENT, source, 0);
    Statement reread = new Load(carrier, zero, false);
    switch (dice.below(4)) {
      case 0 -> {
        loop.before.add(new Assign(carrier, late));
        loop.wayBack.add(new Assign(carrier, Value.of(0)));
      }
      case 1 -> {
        loop.before.add(new Assign(carrier, late));
        loop.wayBack.add(reread);
      }
      case 2 -> {
        loop.before.add(new Load(carrier, new Address(zero.base(), source), false));
        loop.wayBack.add(reread);
      }
      default -> {
        // The first load reads a store whose value is late, and the second one whose value is not.
        loop.before.addAll(List.of(new Store(zero, late, false), reread));
        loop.before.add(new Store(zero, Value.of(0), false));
        loop.wayBack.add(reread);
      }
    }
    if (dice.percent(40)) {
      loop.wayBack.add(new Fence(dice.pick(List.of(Barrier.ISYNC, Barrier.EIEIO))));
    }
    if (dice.percent(60)) {
      // A branch settles the register's value, but holds back no load.
      loop.wayBack.add(new Jump(Test.EQUAL, carrier, 0, Statement.NO_LABEL));
      loop.before.add(new Jump(Test.EQUAL, carrier, 0, Statement.NO_LABEL));
    }
    loop.after.add(access.with(new Address(access.address().base(), carrier), access.atomic()));
    return waitForFlag(sketch, to, loop);
  }

  /** Makes the loop wait for a flag that the next thread sets first of all. */
  private static Sketch waitForFlag(Sketch sketch, Place place, Loop loop) {
    Address flag = Address.of(RegisterRoles.PLANTED + 1);
    loop.everyRound.add(new Load(loop.spare - 1, flag, false));
    int setter = (place.thread() + 1) % sketch.threads().size();
    return loop.replacing(sketch, place, Test.EQUAL, loop.spare - 1, 0)
        .insert(new Place(setter, 0), new Store(flag, Value.of(1), false));
  }

  private int storedBase(Sketch sketch) {
    List<Place> stores =
        sketch.find(
            it -> it instanceof Store store && RegisterRoles.isDataBase(store.address().base()));
    return stores.isEmpty()
        ? RegisterRoles.FIRST_BASE
        : ((Store) sketch.at(dice.pick(stores))).address().base();
  }

  /**
   * Returns two threads that each add to a counter under a spin lock, which has no barriers yet.
   */
  List<List<Statement>> lock() {
    Address lock = Address.of(RegisterRoles.FIRST_BASE + 1);
    Address counter = Address.of(RegisterRoles.FIRST_BASE);
    Jump whileHeld = new Jump(Test.UNEQUAL, 1, 0, 1);
    List<Statement> code = new ArrayList<>(List.of(new Label(1)));
    if (dice.percent(25)) {
      code.addAll(List.of(new Load(1, lock, false), whileHeld));
    }
    List<Statement> set = List.of(new Store(lock, Value.of(1), true), Jump.on(Test.FAILURE, 1));
    code.add(new Load(1, lock, true));
    code.addAll(set);
    code.add(dice.percent(50) ? code.size() : code.size() - set.size(), whileHeld);
    code.add(new Load(2, counter, false));
    code.add(new Store(counter, new Value(Flow.COUNT, 2, 1), false));
    code.add(new Store(lock, Value.of(0), false));
    return List.of(code, code);
  }
}
