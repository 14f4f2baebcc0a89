package org.powercheck.fuzz.generate;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.fuzz.sketch.Sketch;
import org.powercheck.fuzz.sketch.Sketch.Place;
import org.powercheck.fuzz.sketch.Statement;
import org.powercheck.fuzz.sketch.Statement.Access;
import org.powercheck.fuzz.sketch.Statement.Address;
import org.powercheck.fuzz.sketch.Statement.Jump;
import org.powercheck.fuzz.sketch.Statement.Label;
import org.powercheck.fuzz.sketch.Statement.Load;
import org.powercheck.fuzz.sketch.Statement.Store;
import org.powercheck.fuzz.sketch.Statement.Test;
import org.powercheck.fuzz.sketch.Statement.Value;

/** Turns plain accesses into {@code lwarx} and {@code stwcx.}, used well and badly. */
final class Atomics {
  private final Dice dice;
  private final Complications complications;

  Atomics(Dice dice) {
    this.dice = dice;
    complications = new Complications(dice);
  }

  static boolean isPlain(Statement statement) {
    return statement.isDataAccess() && !((Access) statement).atomic();
  }

  /**
   * Makes the access at a place atomic.
   *
   * @param mayLoop whether a failed {@code stwcx.} may be retried
   */
  Sketch convert(Sketch sketch, Place place, boolean mayLoop) {
    Access access = (Access) sketch.at(place);
    if (dice.percent(access instanceof Load ? 30 : 4)) {
      return sketch.replace(place, access.with(access.address(), true));
    }
    Address plain = Address.of(access.address().base());
    Load load =
        access instanceof Load original
            ? original.with(access.address(), true)
            : new Load(sketch.freeRegister(place.thread()), plain, true);
    Value written =
        dice.percent(60) ? Value.of(dice.between(1, 2)) : complications.functionOf(load.target());
    Store store =
        access instanceof Store original
            ? original.with(access.address(), true)
            : new Store(plain, written, true);
    if (dice.percent(20)) {
      return apart(sketch, place, load, store);
    }
    return readModifyWrite(sketch, place, load, store, mayLoop);
  }

  /** Other statements of the thread come between the two halves. */
  private Sketch apart(Sketch sketch, Place place, Load load, Store store) {
    int thread = place.thread();
    if (sketch.at(place) instanceof Store) {
      Place before = new Place(thread, dice.between(0, place.index()));
      return sketch.replace(place, store).insert(before, load);
    }
    Place after = new Place(thread, dice.between(place.index() + 1, sketch.end(thread).index()));
    return sketch.insert(after, store).replace(place, load);
  }

  /** An exchange or a compare-and-swap, whose flag is retried on, left on, tested or ignored. */
  private Sketch readModifyWrite(
      Sketch sketch, Place place, Load load, Store store, boolean mayLoop) {
    int again = sketch.freeLabel(place.thread());
    int done = again + 1;
    int exit = again + 2;
    boolean retries = mayLoop && dice.percent(60);
    boolean compares = dice.percent(20);
    List<Statement> code = new ArrayList<>();
    Sketch result = sketch;
    if (retries) {
      code.add(new Label(again));
    }
    code.add(load);
    if (compares) {
      code.add(complications.compare(load, retries && dice.percent(50) ? again : done));
    }
    code.add(store);
    if (retries) {
      code.add(Jump.on(Test.FAILURE, again));
    } else if (dice.percent(35)) {
      code.add(Jump.on(dice.percent(85) ? Test.FAILURE : Test.SUCCESS, exit));
      result = sketch.insert(sketch.end(place.thread()), new Label(exit));
    } else if (dice.percent(25)) {
      code.add(Jump.on(Test.FAILURE, Statement.NO_LABEL));
    }
    if (compares) {
      code.add(new Label(done));
    }
    return result.replace(place, code.toArray(Statement[]::new));
  }
}
