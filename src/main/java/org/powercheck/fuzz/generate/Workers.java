package org.powercheck.fuzz.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.powercheck.engine.Goal;
import org.powercheck.fuzz.sketch.RegisterRoles;
import org.powercheck.fuzz.sketch.Sketch;
import org.powercheck.fuzz.sketch.Statement;
import org.powercheck.fuzz.sketch.Statement.Access;
import org.powercheck.fuzz.sketch.Statement.Address;
import org.powercheck.fuzz.sketch.Statement.Assertion;
import org.powercheck.fuzz.sketch.Statement.Fence;
import org.powercheck.fuzz.sketch.Statement.Jump;
import org.powercheck.fuzz.sketch.Statement.Label;
import org.powercheck.fuzz.sketch.Statement.Load;
import org.powercheck.fuzz.sketch.Statement.Point;
import org.powercheck.fuzz.sketch.Statement.Store;
import org.powercheck.fuzz.sketch.Statement.Test;
import org.powercheck.fuzz.sketch.Statement.Value;
import org.powercheck.program.Barrier;

/**
 * Programs whose first threads are copies of one worker, each with a variable and perhaps a number
 * of its own. They are symmetric, unless a worker computes with the numbers or another thread looks
 * at one worker's variable. So an engine that swaps threads meets both.
 */
final class Workers {
  /** The workers' own variables come after the two that they share. */
  private static final int FIRST_OWN = RegisterRoles.FIRST_BASE + 2;

  private final Dice dice;
  private final int count;

  /** The first worker's number. If it is 0, that worker stores the initial value. */
  private final int firstNumber;

  /** A further thread waits for each worker's end, and their variables are the flags for that. */
  private final boolean joined;

  Workers(Dice dice, Goal goal) {
    this.dice = dice;
    count = 2 + dice.weighted(65, 35);
    joined = goal != Goal.CYCLE && dice.percent(45);
    firstNumber = dice.pick(joined ? List.of(2, 2, 4) : List.of(0, 1, 1, 2, 4));
  }

  /** Makes workers of a program's first thread. Its second may stay, or follow the joins. */
  Sketch from(Sketch shape) {
    int[] bases = new int[RegisterRoles.DATA_VARIABLES];
    int own = joined ? 0 : count == 2 ? 2 : 1;
    Arrays.setAll(bases, variable -> RegisterRoles.FIRST_BASE + dice.below(2 + own));
    Sketch sketch =
        shape.map(
            renaming(
                base ->
                    RegisterRoles.isDataBase(base) ? bases[base - RegisterRoles.FIRST_BASE] : base,
                value -> value == 2 ? firstNumber : value));
    List<Statement> worker = new ArrayList<>(sketch.threads().get(0));
    List<Statement> other = sketch.threads().get(1);
    if (joined) {
      worker.add(
          new Fence(dice.percent(85) ? Barrier.LWSYNC : dice.pick(List.of(Barrier.values()))));
      worker.add(new Store(Address.of(FIRST_OWN), Value.of(1), false));
      other = afterJoins(other, sketch.freeLabel(1));
    }
    List<List<Statement>> threads = new ArrayList<>(Collections.nCopies(count, worker));
    if (joined || dice.percent(count == 2 ? 50 : 15)) {
      threads.add(other);
    }
    return copied(sketch.withThreads(threads), 0);
  }

  private List<Statement> afterJoins(List<Statement> rest, int label) {
    List<Statement> code = new ArrayList<>();
    int register = dice.percent(85) ? RegisterRoles.LAST_DATA - 1 : 1;
    if (dice.percent(15)) {
      Address shared = Address.of(RegisterRoles.FIRST_BASE);
      code.add(new Load(register, shared, false));
      code.add(new Jump(Test.EQUAL, register, dice.below(2), label + count - 1));
    }
    for (int worker = 0; worker < count; worker++) {
      code.add(new Label(label + worker));
      code.add(new Load(register, Address.of(FIRST_OWN + worker), false));
      code.add(new Jump(Test.EQUAL, register, 0, label + worker));
      if (dice.percent(65)) {
        code.add(new Fence(Barrier.ISYNC));
      }
    }
    boolean depends = dice.percent(20);
    for (Statement next : rest) {
      code.add(
          depends && next instanceof Access access
              ? access.with(new Address(access.address().base(), register), access.atomic())
              : next);
    }
    return code;
  }

  /** Takes a program after a change, and makes the same change in every worker. */
  Sketch mirrored(Sketch before, Sketch after) {
    for (int worker = 0;
        after.threads().size() == before.threads().size() && worker < count;
        worker++) {
      if (!after.threads().get(worker).equals(before.threads().get(worker))) {
        return copied(after, worker);
      }
    }
    return after;
  }

  private Sketch copied(Sketch sketch, int model) {
    List<List<Statement>> threads = new ArrayList<>(sketch.threads());
    for (int worker = 0; worker < count; worker++) {
      UnaryOperator<Statement> swap =
          renaming(
              exchange(FIRST_OWN + model, FIRST_OWN + worker),
              exchange(firstNumber + model, firstNumber + worker));
      threads.set(worker, sketch.threads().get(model).stream().map(swap).toList());
    }
    return sketch.withThreads(threads);
  }

  private static IntUnaryOperator exchange(int first, int second) {
    return number -> number == first || number == second ? first + second - number : number;
  }

  private static UnaryOperator<Statement> renaming(
      IntUnaryOperator bases, IntUnaryOperator numbers) {
    return statement -> {
      Statement next = statement;
      if (next instanceof Store store) {
        Value old = store.value();
        next =
            store.with(
                new Value(
                    old.flow(),
                    bases.applyAsInt(old.register()),
                    numbers.applyAsInt(old.constant())));
      }
      if (next instanceof Access access) {
        Address old = access.address();
        return access.with(
            new Address(bases.applyAsInt(old.base()), old.dependsOn()), access.atomic());
      }
      if (next instanceof Jump jump && (jump.test() == Test.EQUAL || jump.test() == Test.UNEQUAL)) {
        return new Jump(
            jump.test(), jump.register(), numbers.applyAsInt(jump.value()), jump.label());
      }
      if (next instanceof Assertion claim) {
        return new Assertion(claim.register(), numbers.applyAsInt(claim.forbidden()));
      }
      return next instanceof Point point ? new Point(bases.applyAsInt(point.base())) : next;
    };
  }
}
