package org.powercheck.fuzz.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.powercheck.fuzz.generate.Dice;
import org.powercheck.fuzz.reference.ScRuns;
import org.powercheck.fuzz.sketch.LitmusText;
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
import org.powercheck.fuzz.sketch.Subject;
import org.powercheck.program.Barrier;

/** Facts about robustness that tell the verdict of a variant of a program without an engine. */
public enum Invariant {
  FENCE("a further fence never breaks robustness", 100) {
    @Override
    Optional<Variant> vary(Sketch sketch, boolean robust, Dice dice) {
      Fence fence = new Fence(dice.pick(List.of(Barrier.values())));
      return robust
          ? Optional.of(new Variant(sketch.insert(anyGap(sketch, dice), fence), true))
          : Optional.empty();
    }
  },

  RENAMING("reordering threads and renaming variables change nothing", 50) {
    @Override
    Optional<Variant> vary(Sketch sketch, boolean robust, Dice dice) {
      // Pointers start at the first variable, so where there are some it keeps its name.
      int kept = sketch.find(Invariant::usesPointer).isEmpty() ? 0 : 1;
      int first = RegisterRoles.FIRST_BASE + kept;
      List<Integer> bases =
          dice.shuffled(IntStream.range(first, RegisterRoles.POINTER_CELL).boxed().toList());
      IntUnaryOperator rename =
          base -> base >= first && RegisterRoles.isDataBase(base) ? bases.get(base - first) : base;
      Sketch reordered = sketch.withThreads(dice.shuffled(sketch.threads()));
      return Optional.of(new Variant(reordered.map(s -> renamed(s, rename)), robust));
    }
  },

  /**
   * The paper's hardness reduction. A {@code sync} before every access makes the program robust.
   * Half of a store-buffering cycle is planted in one thread, and a new thread has the other half.
   */
  PLANTED_CYCLE("a planted cycle is a violation exactly if SC reaches it", 6) {
    @Override
    Optional<Variant> vary(Sketch sketch, boolean robust, Dice dice) {
      Sketch synced = sketch;
      List<Place> accesses = sketch.find(s -> s instanceof Access);
      for (int i = accesses.size() - 1; i >= 0; i--) {
        synced = synced.insert(accesses.get(i), new Fence(Barrier.SYNC));
      }
      Place any = anyGap(synced, dice);
      Place gap = dice.percent(60) ? synced.end(any.thread()) : any;
      int skip = synced.freeLabel(gap.thread());
      List<Statement> planted = new ArrayList<>();
      for (Place load : synced.find(new Place(gap.thread(), 0), gap, Statement::isDataLoad)) {
        int register = ((Load) synced.at(load)).target();
        planted.add(new Jump(Statement.Test.UNEQUAL, register, dice.weighted(35, 45, 20), skip));
      }
      planted.add(new Fence(Barrier.SYNC));
      Place target = new Place(gap.thread(), gap.index() + planted.size());
      planted.addAll(halfCycle(RegisterRoles.PLANTED, RegisterRoles.PLANTED + 1));
      planted.add(new Statement.Label(skip));
      Sketch host = synced.insert(gap, planted.toArray(Statement[]::new));
      Sketch variant = host.withThread(halfCycle(RegisterRoles.PLANTED + 1, RegisterRoles.PLANTED));
      int line = new LitmusText(host).lineOf(target);
      ScRuns runs = new ScRuns(Subject.of(host).program(), MOST_SC_STATES);
      boolean reached = !runs.valuesBefore(gap.thread(), line, List.of()).isEmpty();
      return reached || runs.isComplete()
          ? Optional.of(new Variant(variant, !reached))
          : Optional.empty();
    }
  };

  private static final int MOST_SC_STATES = 5000;

  /** A program and the verdict that it must get. */
  record Variant(Sketch sketch, boolean robust) {}

  private final String statement;

  /** The share of programs, in per cent, on which a run tries the invariant. */
  final int share;

  Invariant(String statement, int share) {
    this.statement = statement;
    this.share = share;
  }

  public String statement() {
    return statement;
  }

  /** Returns a variant of a program whose verdict is known, if the invariant has one for it. */
  abstract Optional<Variant> vary(Sketch sketch, boolean robust, Dice dice);

  private static Place anyGap(Sketch sketch, Dice dice) {
    int thread = dice.below(sketch.threads().size());
    return new Place(thread, dice.between(0, sketch.end(thread).index()));
  }

  private static List<Statement> halfCycle(int stored, int loaded) {
    return List.of(
        new Store(Address.of(stored), Statement.Value.of(1), false),
        new Load(RegisterRoles.LAST_DATA, Address.of(loaded), false));
  }

  private static boolean usesPointer(Statement statement) {
    return statement instanceof Access access && !RegisterRoles.isDataBase(access.address().base());
  }

  private static Statement renamed(Statement statement, IntUnaryOperator rename) {
    if (statement instanceof Statement.Point point) {
      return new Statement.Point(rename.applyAsInt(point.base()));
    }
    if (!(statement instanceof Access access)) {
      return statement;
    }
    Address old = access.address();
    Access moved =
        access.with(new Address(rename.applyAsInt(old.base()), old.dependsOn()), access.atomic());
    if (moved instanceof Store store) {
      Statement.Value value = store.value();
      return store.with(
          new Statement.Value(value.flow(), rename.applyAsInt(value.register()), value.constant()));
    }
    return moved;
  }
}
