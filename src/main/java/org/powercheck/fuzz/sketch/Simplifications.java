package org.powercheck.fuzz.sketch;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.engine.Goal;
import org.powercheck.fuzz.sketch.Sketch.Place;
import org.powercheck.fuzz.sketch.Statement.Access;
import org.powercheck.fuzz.sketch.Statement.Address;
import org.powercheck.fuzz.sketch.Statement.Fence;
import org.powercheck.fuzz.sketch.Statement.Flow;
import org.powercheck.fuzz.sketch.Statement.Jump;
import org.powercheck.fuzz.sketch.Statement.Store;
import org.powercheck.fuzz.sketch.Statement.Value;
import org.powercheck.power.Model;
import org.powercheck.program.Barrier;

/** The programs that are one step simpler than a given one. No chain of such steps is endless. */
public final class Simplifications {
  private Simplifications() {}

  /** Returns those with one barrier dropped or weakened, or one dependency less. */
  public static List<Sketch> weaker(Sketch sketch) {
    List<Sketch> weaker = new ArrayList<>();
    for (Place place : sketch.find(statement -> true)) {
      Statement statement = sketch.at(place);
      if (statement instanceof Fence fence) {
        weaker.add(sketch.replace(place));
        for (Barrier barrier : weakerThan(fence.barrier())) {
          weaker.add(sketch.replace(place, new Fence(barrier)));
        }
      } else if (statement instanceof Jump jump && jump.label() == Statement.NO_LABEL) {
        weaker.add(sketch.replace(place));
      }
      if (statement instanceof Access access
          && access.address().dependsOn() != RegisterRoles.NONE) {
        Address address = Address.of(access.address().base());
        weaker.add(sketch.replace(place, access.with(address, access.atomic())));
      }
      // A claim about values was made for the values that the program has.
      if (statement instanceof Store store
          && store.value().flow() != Flow.CONSTANT
          && (sketch.goal() == Goal.CYCLE || store.value().flow() == Flow.DEPENDENT)
          && store.isDataAccess()) {
        weaker.add(sketch.replace(place, store.with(Value.of(store.value().constant()))));
      }
    }
    return weaker;
  }

  private static List<Barrier> weakerThan(Barrier barrier) {
    return switch (barrier) {
      case SYNC -> List.of(Barrier.LWSYNC);
      case LWSYNC -> List.of(Barrier.EIEIO, Barrier.ISYNC);
      case ISYNC, EIEIO -> List.of();
    };
  }

  /** Returns all of them, the largest steps first. */
  public static List<Sketch> all(Sketch sketch) {
    List<Sketch> simpler = new ArrayList<>();
    for (int thread = 0;
        thread < sketch.threads().size() && sketch.threads().size() > 1;
        thread++) {
      simpler.add(sketch.withoutThread(thread));
    }
    sketch.find(statement -> true).forEach(place -> simpler.add(sketch.replace(place)));
    for (Place place : sketch.find(statement -> statement instanceof Access)) {
      Access access = (Access) sketch.at(place);
      if (access.atomic()) {
        simpler.add(sketch.replace(place, access.with(access.address(), false)));
      }
      for (int i = 0; i < RegisterRoles.DATA_VARIABLES; i++) {
        if (access.address().base() == RegisterRoles.POINTER) {
          Address direct = new Address(RegisterRoles.FIRST_BASE + i, access.address().dependsOn());
          simpler.add(sketch.replace(place, access.with(direct, access.atomic())));
        }
      }
    }
    simpler.addAll(weaker(sketch));
    sketch
        .condition()
        .ifPresent(it -> it.simpler().forEach(less -> simpler.add(sketch.withCondition(less))));
    if (sketch.model() != Model.POWER) {
      simpler.add(new Sketch(Model.POWER, sketch.goal(), sketch.threads(), sketch.condition()));
    }
    return simpler;
  }
}
