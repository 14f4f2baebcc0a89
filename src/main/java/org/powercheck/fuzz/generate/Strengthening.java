package org.powercheck.fuzz.generate;

import java.util.List;
import org.powercheck.engine.Goal;
import org.powercheck.fuzz.sketch.RegisterRoles;
import org.powercheck.fuzz.sketch.Sketch;
import org.powercheck.fuzz.sketch.Sketch.Place;
import org.powercheck.fuzz.sketch.Statement;
import org.powercheck.fuzz.sketch.Statement.Access;
import org.powercheck.fuzz.sketch.Statement.Address;
import org.powercheck.fuzz.sketch.Statement.Fence;
import org.powercheck.fuzz.sketch.Statement.Jump;
import org.powercheck.fuzz.sketch.Statement.Load;
import org.powercheck.fuzz.sketch.Statement.Store;
import org.powercheck.fuzz.sketch.Statement.Test;
import org.powercheck.program.Barrier;

/**
 * Adds something between two accesses of a thread that may order them. It does not know the model,
 * and what fails to order them stays in the program, to tempt an engine that thinks it does.
 */
final class Strengthening {
  private final Dice dice;
  private final boolean barriers;
  private final boolean gentle;

  /** With {@code barriers} false, only dependencies are added; if gentle, few strong barriers. */
  Strengthening(Dice dice, boolean barriers, boolean gentle) {
    this.dice = dice;
    this.barriers = barriers;
    this.gentle = gentle;
  }

  /**
   * Returns the stronger program, or the same if there is nothing to add.
   *
   * @param from an access that runs before {@code to}; in a loop it may be written after it
   * @param urgency from 0; the higher, the likelier a {@code sync}
   */
  Sketch apply(Sketch sketch, Place from, Place to, int urgency) {
    Place end = from.index() < to.index() ? to : from.next();
    List<Place> loads = sketch.find(from, end, s -> s instanceof Load);
    List<Place> flags = sketch.find(from, end, s -> s instanceof Store store && store.atomic());
    List<Place> plain =
        List.of(from, to).stream().filter(p -> Atomics.isPlain(sketch.at(p))).toList();
    if (!barriers) {
      return loads.isEmpty() ? sketch : dependOnLoad(sketch, dice.pick(loads), to);
    }
    Place gap = dice.percent(40) ? from.next() : dice.percent(60) ? to : anyGap(from, end);
    boolean claims = sketch.goal() != Goal.CYCLE;
    int choice =
        dice.weighted(
            loads.isEmpty() ? 0 : 60,
            flags.isEmpty() ? 0 : 40,
            plain.isEmpty() || !sketch.hasAtomics() || claims ? 0 : 12,
            4,
            sketch.at(to) instanceof Store ? 16 : 4,
            gentle ? 3 * urgency : 35,
            gentle ? 2 * urgency : 10 + 5 * urgency);
    return switch (choice) {
      case 0 -> dependOnLoad(sketch, dice.pick(loads), to);
      case 1 -> dependOnFlag(sketch, dice.pick(flags), to);
      case 2 -> new Atomics(dice).convert(sketch, dice.pick(plain), false);
      case 3 -> sketch.insert(gap, new Fence(Barrier.ISYNC));
      case 4 -> sketch.insert(gap, new Fence(Barrier.EIEIO));
      case 5 -> sketch.insert(gap, new Fence(Barrier.LWSYNC));
      default -> sketch.insert(gap, new Fence(Barrier.SYNC));
    };
  }

  private Place anyGap(Place from, Place end) {
    return new Place(from.thread(), dice.between(from.index() + 1, end.index()));
  }

  /** Adds an address, data or control dependency from a load to an access, or to one before it. */
  private Sketch dependOnLoad(Sketch sketch, Place load, Place to) {
    int register = ((Load) sketch.at(load)).target();
    List<Place> between = sketch.find(load.next(), to, s -> s instanceof Access);
    Place place = between.isEmpty() || dice.percent(gentle ? 25 : 55) ? to : dice.pick(between);
    if (dice.percent(30)) {
      Place gap = dice.percent(50) ? load.next() : place;
      return control(sketch, gap, new Jump(Test.EQUAL, register, 0, Statement.NO_LABEL));
    }
    return feed(sketch, register, place);
  }

  /** The same from the flag of a {@code stwcx.}. */
  private Sketch dependOnFlag(Sketch sketch, Place store, Place to) {
    return dice.percent(75)
        ? control(sketch, store.next(), Jump.on(Test.FAILURE, Statement.NO_LABEL))
        : feed(sketch, RegisterRoles.FLAG, to).insert(store.next(), new Statement.KeepFlag());
  }

  /** Makes the address or the value of an access depend on a register. */
  private Sketch feed(Sketch sketch, int register, Place place) {
    Access access = (Access) sketch.at(place);
    if (access instanceof Store store
        && store.value().flow() == Statement.Flow.CONSTANT
        && dice.percent(55)) {
      int constant = store.value().constant();
      return sketch.replace(
          place, store.with(new Statement.Value(Statement.Flow.DEPENDENT, register, constant)));
    }
    Address address = new Address(access.address().base(), register);
    return sketch.replace(place, access.with(address, access.atomic()));
  }

  private Sketch control(Sketch sketch, Place gap, Jump jump) {
    return barriers && dice.percent(55)
        ? sketch.insert(gap, jump, new Fence(Barrier.ISYNC))
        : sketch.insert(gap, jump);
  }
}
