package org.powercheck.explicit.relax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Instruction;
import org.powercheck.program.Location;
import org.powercheck.program.Program;
import org.powercheck.program.Register;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.ThreadAutomaton;

/**
 * Replaces a row of {@link Join}s by one wait for a counter, which each of the threads increments
 * instead of setting its flag. A harness joins its workers in the order of their numbers, and with
 * that order gone they may be alike.
 *
 * <p>Take a computation of the given program. Let each increment happen when the flag's store
 * commits, which its barrier allows. The thread does nothing afterwards, so it does not matter what
 * else the increment makes it see. Let the counter be read with the last of the flags. That passes
 * on what the threads' barriers covered, just as the flags together did. If the joiner does not get
 * past the row, it does not get past the counter either. So a failure or a hang has a counterpart.
 */
public final class CountedJoins {
  private final List<ThreadAutomaton> threads;
  private final List<List<Optional<Location>>> locations;
  private final int joiner;
  private final List<Join> row;

  private CountedJoins(
      Program program, List<List<Optional<Location>>> locations, int joiner, List<Join> row) {
    threads = program.threads();
    this.locations = locations;
    this.joiner = joiner;
    this.row = row;
  }

  /** Returns, if there is such a row, a program that can fail or hang whenever this one can. */
  public static Optional<Program> of(Program program) {
    if (program.threads().size() < 3 || program.question().isClaim()) {
      return Optional.empty();
    }
    List<List<Optional<Location>>> locations =
        program.threads().stream().map(Join::locations).toList();
    for (int joiner = 0; joiner < locations.size(); joiner++) {
      Map<Integer, Join> joins = Join.byState(program, locations, joiner);
      List<Join> longest = List.of();
      for (Join first : joins.values()) {
        List<Join> row = rowFrom(first, joins, program.threads().get(joiner));
        longest = row.size() > longest.size() ? row : longest;
      }
      if (mayBeAlike(program, longest)) {
        CountedJoins counted = new CountedJoins(program, locations, joiner, longest);
        return Optional.of(
            program.withThreads(
                IntStream.range(0, locations.size()).mapToObj(counted::thread).toList()));
      }
    }
    return Optional.empty();
  }

  private static boolean mayBeAlike(Program program, List<Join> row) {
    return row.stream()
            .map(join -> program.threads().get(join.ended()).stateCount())
            .distinct()
            .count()
        < row.size();
  }

  /** Returns the joins that follow each other, with no other way into any but the first. */
  private static List<Join> rowFrom(Join first, Map<Integer, Join> joins, ThreadAutomaton thread) {
    List<Join> row = new ArrayList<>();
    for (Join join = first; join != null && !row.contains(join); ) {
      row.add(join);
      int end = join.waiting().end();
      join = Wait.waysInto(thread, end) == 2 ? joins.get(end) : null;
    }
    return row;
  }

  private ThreadAutomaton thread(int number) {
    ThreadAutomaton thread = threads.get(number);
    List<Instruction> code = new ArrayList<>(thread.instructions());
    List<Register> registers = new ArrayList<>(thread.registers());
    int states = thread.stateCount();
    for (Join join : row) {
      if (number == joiner) {
        waitForCounter(join, code, states++);
      } else if (number == join.ended()) {
        increment(join.store(), code, states, registers.size());
        registers.addAll(List.of(new Register("count", 0), new Register("counted", 0)));
        states += 3;
      }
    }
    states = guardFlags(number, code, states);
    return new ThreadAutomaton(thread.name(), states, registers, code, thread.exits())
        .withEndlessJumps(thread.endlessJumps());
  }

  /** The last flag serves as the counter, and the waits before it end at once. */
  private void waitForCounter(Join join, List<Instruction> code, int free) {
    Instruction load = code.get(join.waiting().load());
    int register = load.command().writes().orElseThrow();
    boolean isLast = join.equals(row.get(row.size() - 1));
    Command first = isLast ? load.command() : new Command.Skip();
    Expr isSet = isLast ? compare(BinaryOp.EQUAL, register, row.size()) : new Expr.Const(1);
    code.set(join.waiting().load(), new Instruction(load.from(), free, first, load.source()));
    code.add(new Instruction(free, load.to(), new Command.Assign(register, isSet), load.source()));
  }

  private static Expr compare(BinaryOp relation, int register, long value) {
    return new Expr.Binary(relation, new Expr.Reg(register), new Expr.Const(value));
  }

  /** Takes the first of three free control states, and of two free registers. */
  private void increment(int id, List<Instruction> code, int state, int register) {
    Instruction store = code.get(id);
    SourceSpan source = store.source();
    Location counter = row.get(row.size() - 1).flag();
    Expr address = new Expr.Const(counter.address());
    Expr more = new Expr.Binary(BinaryOp.ADD, new Expr.Reg(register), new Expr.Const(1));
    Command load = new Command.Load(register, address, counter.width(), true);
    Command update = new Command.StoreConditional(register + 1, address, more, counter.width());
    code.set(id, new Instruction(store.from(), state, new Command.Skip(), source));
    code.add(new Instruction(state, state + 1, load, source));
    code.add(new Instruction(state + 1, state + 2, update, source));
    Command failed = new Command.Assume(compare(BinaryOp.EQUAL, register + 1, 0));
    Command done = new Command.Assume(compare(BinaryOp.NOT_EQUAL, register + 1, 0));
    code.add(new Instruction(state + 2, state, failed, source));
    code.add(new Instruction(state + 2, store.to(), done, source));
  }

  /**
   * Lets a run in which a computed address hits a flag rule out a proof. Returns the states used.
   */
  private int guardFlags(int number, List<Instruction> code, int free) {
    List<Instruction> given = threads.get(number).instructions();
    SourceSpan source = null;
    for (int id = 0; id < given.size(); id++) {
      Instruction next = given.get(id);
      if (next.command() instanceof Command.Access access
          && locations.get(number).get(id).isEmpty()) {
        source = next.source();
        code.add(new Instruction(next.from(), free, new Command.Assume(hitsAFlag(access)), source));
      }
    }
    if (source == null) {
      return free;
    }
    Command limit = new Command.Unsupported("a pointer leads to the flag of a thread's end", true);
    code.add(new Instruction(free, free + 1, limit, source));
    return free + 2;
  }

  private Expr hitsAFlag(Command.Access access) {
    Expr hits = new Expr.Const(0);
    for (Join join : row) {
      long lowest = join.flag().address() - access.width().span() + 1;
      long count = access.width().span() + join.flag().width().span() - 1L;
      Expr offset = new Expr.Binary(BinaryOp.SUBTRACT, access.address(), new Expr.Const(lowest));
      Expr hit = new Expr.Binary(BinaryOp.LESS_UNSIGNED, offset, new Expr.Const(count));
      hits = new Expr.Binary(BinaryOp.OR, hits, hit);
    }
    return hits;
  }
}
