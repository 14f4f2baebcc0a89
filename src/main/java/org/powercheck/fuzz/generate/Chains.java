package org.powercheck.fuzz.generate;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.fuzz.sketch.RegisterRoles;
import org.powercheck.fuzz.sketch.Statement;
import org.powercheck.fuzz.sketch.Statement.Access;
import org.powercheck.fuzz.sketch.Statement.Address;
import org.powercheck.fuzz.sketch.Statement.Fence;
import org.powercheck.fuzz.sketch.Statement.Flow;
import org.powercheck.fuzz.sketch.Statement.Jump;
import org.powercheck.fuzz.sketch.Statement.Load;
import org.powercheck.fuzz.sketch.Statement.Store;
import org.powercheck.fuzz.sketch.Statement.Value;
import org.powercheck.program.Barrier;

/**
 * Cycles whose verdict hangs on the fine rules within one thread. The other threads are fenced, and
 * the first gets a chain of accesses, each tied to the one before by a dependency, a shared address
 * or a weak barrier. Strengthening at random would rarely build such a chain before it adds a
 * fence.
 */
final class Chains {
  private final Dice dice;
  private final boolean barriers;
  private final List<Statement> code = new ArrayList<>();
  private int loads;
  private int scratches;

  private Chains(Dice dice, boolean barriers) {
    this.dice = dice;
    this.barriers = barriers;
  }

  /** With {@code barriers} false, the other threads are left to the walk's dependencies. */
  static List<List<Statement>> draw(Dice dice, boolean barriers) {
    boolean fromLoad = !barriers || dice.percent(75);
    List<List<Statement>> cycle;
    do {
      cycle = Shapes.cycle(dice, dice.percent(85) ? 2 : 3, !barriers);
    } while (fromLoad != (cycle.get(0).get(0) instanceof Load));
    List<List<Statement>> threads = new ArrayList<>();
    for (List<Statement> thread : cycle) {
      if (threads.isEmpty()) {
        threads.add(
            new Chains(dice, barriers).join((Access) thread.get(0), (Access) thread.get(1)));
      } else if (barriers && thread.size() == 2) {
        Fence fence = new Fence(dice.percent(65) ? Barrier.SYNC : Barrier.LWSYNC);
        threads.add(List.of(thread.get(0), fence, thread.get(1)));
      } else {
        threads.add(thread);
      }
    }
    return threads;
  }

  private List<Statement> join(Access enter, Access leave) {
    Access last = add(enter);
    if (last instanceof Load && dice.percent(35)) {
      last = lateCommit();
    }
    for (int left = dice.weighted(25, 35, 20, 12, 8); left > 0; left--) {
      boolean sameAddress = dice.percent(last instanceof Store ? 70 : 20);
      int base =
          sameAddress
              ? last.address().base()
              : dice.percent(10) ? leave.address().base() : scratch();
      Access next = access(dice.percent(last instanceof Store ? 70 : 50), base);
      last = add(sameAddress && dice.percent(85) ? next : tied(next));
    }
    add(dice.percent(leave instanceof Store ? 55 : 80) ? tied(leave) : leave);
    return code;
  }

  /**
   * Adds a load that commits only after the last one but may be satisfied before it, for example by
   * an early read. What depends on it shows whether an engine keeps the two moments apart.
   */
  private Access lateCommit() {
    int base = scratch();
    add(tied(access(dice.percent(30), base)));
    if (dice.percent(60)) {
      add(access(false, base));
    }
    if (dice.percent(30)) {
      add(tied(access(dice.percent(15), scratch())));
    }
    return add(access(true, base));
  }

  /** Returns, in turn, the last three data variables; a cycle of two threads uses none of them. */
  private int scratch() {
    return RegisterRoles.POINTER_CELL - 1 - scratches++ % 3;
  }

  private Access access(boolean load, int base) {
    return Shapes.access(dice, load, RegisterRoles.NONE, base);
  }

  private Access add(Access access) {
    Access numbered = access instanceof Load ? new Load(++loads, access.address(), false) : access;
    code.add(numbered);
    return numbered;
  }

  /** Ties an access to what is before it, in itself or by statements that this adds. */
  private Access tied(Access access) {
    int register = loads == 0 || dice.percent(85) ? loads : dice.between(1, loads);
    int depends = register == RegisterRoles.NONE ? 0 : 1;
    int fenced = barriers ? 1 : 0;
    int data = access instanceof Store ? 50 : 0;
    switch (dice.weighted(50 * depends, data * depends, 14 * depends, 9 * fenced, 9 * fenced, 1)) {
      case 0 -> {
        return access.with(new Address(access.address().base(), register), false);
      }
      case 1 -> {
        return ((Store) access).with(new Value(Flow.DEPENDENT, register, 1));
      }
      case 2 -> {
        code.add(new Jump(Statement.Test.EQUAL, register, 0, Statement.NO_LABEL));
        if (barriers && dice.percent(50)) {
          code.add(new Fence(Barrier.ISYNC));
        }
      }
      case 3 -> code.add(new Fence(Barrier.ISYNC));
      case 4 -> code.add(new Fence(Barrier.EIEIO));
      default -> {}
    }
    return access;
  }
}
