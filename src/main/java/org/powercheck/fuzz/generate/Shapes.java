package org.powercheck.fuzz.generate;

import java.util.ArrayList;
import java.util.List;
import org.powercheck.fuzz.sketch.RegisterRoles;
import org.powercheck.fuzz.sketch.Statement;
import org.powercheck.fuzz.sketch.Statement.Address;
import org.powercheck.fuzz.sketch.Statement.Load;
import org.powercheck.fuzz.sketch.Statement.Store;
import org.powercheck.fuzz.sketch.Statement.Value;

/** The plain programs that a walk starts from: loads and stores and nothing else. */
final class Shapes {
  private Shapes() {}

  /**
   * Returns a critical cycle or a program of random accesses.
   *
   * @param loadsFirst whether most threads should start with a load, so that dependencies alone can
   *     make the program robust
   */
  static List<List<Statement>> draw(Dice dice, boolean loadsFirst) {
    int threads = 2 + dice.weighted(36, 42, 19, 3);
    return dice.percent(80)
        ? cycle(dice, threads, loadsFirst && dice.percent(80))
        : random(dice, Math.min(threads, 3));
  }

  /** Each thread is left at the variable at which the next is entered, never by two loads. */
  static List<List<Statement>> cycle(Dice dice, int size, boolean loadsFirst) {
    boolean[] leavesByLoad = new boolean[size];
    boolean[] single = new boolean[size];
    int[] leavesAt = new int[size];
    int variables = dice.percent(75) ? RegisterRoles.DATA_VARIABLES : 2;
    for (int thread = 0; thread < size; thread++) {
      single[thread] = thread > 1 && dice.percent(30);
      leavesByLoad[thread] = !single[thread] && !loadsFirst && dice.percent(45);
      leavesAt[thread] = thread == 0 ? 0 : leavesAt[thread - 1] + (single[thread] ? 0 : 1);
    }
    List<List<Statement>> threads = new ArrayList<>();
    for (int thread = 0; thread < size; thread++) {
      int before = (thread + size - 1) % size;
      List<Statement> code = new ArrayList<>();
      if (!single[thread]) {
        boolean load = !leavesByLoad[before] && (loadsFirst || dice.percent(60));
        code.add(access(dice, load, 1, RegisterRoles.FIRST_BASE + leavesAt[before] % variables));
      }
      int base = RegisterRoles.FIRST_BASE + leavesAt[thread] % variables;
      code.add(access(dice, leavesByLoad[thread], 2, base));
      threads.add(code);
    }
    return threads;
  }

  /**
   * Returns load buffering in which every thread but the first passes on what it has read. So the
   * first thread can read a value that comes from its own later store, and from nowhere else.
   */
  static List<List<Statement>> causalCycle(int size) {
    List<List<Statement>> threads = new ArrayList<>();
    for (int thread = 0; thread < size; thread++) {
      Address from = Address.of(RegisterRoles.FIRST_BASE + thread);
      Address to = Address.of(RegisterRoles.FIRST_BASE + (thread + 1) % size);
      Value value = thread == 0 ? Value.of(1) : new Value(Statement.Flow.COPY, 1, 1);
      threads.add(List.of(new Load(1, from, false), new Store(to, value, false)));
    }
    return threads;
  }

  private static List<List<Statement>> random(Dice dice, int size) {
    int variables = dice.between(2, 3);
    List<List<Statement>> threads = new ArrayList<>();
    for (int thread = 0; thread < size; thread++) {
      List<Statement> code = new ArrayList<>();
      int length = dice.between(2, size == 2 ? 4 : 3);
      for (int register = 1; register <= length; register++) {
        int base = RegisterRoles.FIRST_BASE + dice.below(variables);
        code.add(access(dice, dice.percent(50), register, base));
      }
      threads.add(code);
    }
    return threads;
  }

  /** Returns a load into the register, or a store of 1 or 2. */
  static Statement.Access access(Dice dice, boolean load, int register, int base) {
    return load
        ? new Load(register, Address.of(base), false)
        : new Store(Address.of(base), Value.of(dice.percent(70) ? 1 : 2), false);
  }
}
