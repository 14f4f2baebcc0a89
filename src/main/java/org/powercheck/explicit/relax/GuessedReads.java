package org.powercheck.explicit.relax;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Instruction;
import org.powercheck.program.Register;
import org.powercheck.program.ThreadAutomaton;

/**
 * Lets one thread guess some values instead of loading them. Suppose that a compare-and-swap reads
 * an old value and fails. If the program is correct even when that failure can happen at any time,
 * it does not matter that Power makes it happen at some times which SC does not.
 *
 * <p>For each {@link StaleRead}, the thread may assign the value and go along the read's path, and
 * the real load no longer gets to the end of that path with that value. Every computation has a
 * counterpart with the same values: replace each such load by its guess, which orders less. The
 * test that bars the real load adds no order, for the reasons in {@link Guessable}.
 */
public final class GuessedReads {
  /** The paths from one load that share their beginning, and the values of those that end here. */
  private static final class Branching {
    final Map<Integer, Branching> next = new TreeMap<>();
    final Set<Long> values = new TreeSet<>();
  }

  private final ThreadAutomaton original;
  private final List<Instruction> code;

  /** By instruction, the original that it copies; -1 if there is none. */
  private final List<Integer> origins = new ArrayList<>();

  /** A new register for what a load reads or guesses. */
  private final int loaded;

  private int states;

  /** Changes a thread for reads that are {@link Guessable}. */
  public GuessedReads(ThreadAutomaton original, Collection<StaleRead> reads) {
    this.original = original;
    code = new ArrayList<>(original.instructions());
    IntStream.range(0, code.size()).forEach(origins::add);
    loaded = original.registers().size();
    states = original.stateCount();
    Branching root = new Branching();
    for (StaleRead read : reads) {
      Branching at = root;
      for (int id : read.path()) {
        at = at.next.computeIfAbsent(id, unused -> new Branching());
      }
      at.values.add(read.value());
    }
    root.next.forEach(this::split);
  }

  private void split(int id, Branching paths) {
    Instruction at = original.instructions().get(id);
    Command.Load load = (Command.Load) at.command();
    int read = states++;
    code.set(
        id,
        new Instruction(
            at.from(),
            read,
            new Command.Load(loaded, load.address(), load.width(), load.reserve()),
            at.source()));
    int assigned = states++;
    add(read, assigned, new Command.Assign(load.target(), new Expr.Reg(loaded)), at, -1);
    follow(assigned, at.to(), paths, List.of(id));
  }

  /** Makes a new state stand for an original one, at which a path has got so far. */
  private void follow(int copy, int state, Branching paths, List<Integer> path) {
    int from = copy;
    if (!paths.values.isEmpty()) {
      from = paths.next.isEmpty() ? state : states++;
      Expr isOther = new Expr.Const(1);
      for (long value : paths.values) {
        guess(path, value);
        isOther =
            new Expr.Binary(
                BinaryOp.AND,
                isOther,
                new Expr.Binary(BinaryOp.NOT_EQUAL, new Expr.Reg(loaded), new Expr.Const(value)));
      }
      add(copy, from, new Command.Assume(isOther), original.instructions().get(path.get(0)), -1);
    }
    for (int id : paths.next.isEmpty() ? List.<Integer>of() : original.outgoing(state)) {
      Instruction step = original.instructions().get(id);
      Branching rest = paths.next.get(id);
      int to = rest == null ? step.to() : states++;
      add(from, to, step.command(), step, id);
      if (rest != null) {
        List<Integer> longer = new ArrayList<>(path);
        longer.add(id);
        follow(to, step.to(), rest, longer);
      }
    }
  }

  private void guess(List<Integer> path, long value) {
    int from = original.instructions().get(path.get(0)).from();
    for (int index = 0; index < path.size(); index++) {
      Instruction step = original.instructions().get(path.get(index));
      int to = index == path.size() - 1 ? step.to() : states++;
      Command command =
          index > 0
              ? step.command()
              : new Command.Assign(step.command().writes().orElseThrow(), new Expr.Const(value));
      add(from, to, command, step, path.get(index));
      from = to;
    }
  }

  private void add(int from, int to, Command command, Instruction like, int origin) {
    code.add(new Instruction(from, to, command, like.source()));
    origins.add(origin);
  }

  /** Returns the changed thread. */
  public ThreadAutomaton thread() {
    List<Register> registers = new ArrayList<>(original.registers());
    registers.add(new Register("loaded", 0));
    Set<Integer> endless =
        IntStream.range(0, code.size())
            .filter(id -> origins.get(id) >= 0 && original.isEndlessJump(origins.get(id)))
            .boxed()
            .collect(Collectors.toSet());
    return new ThreadAutomaton(original.name(), states, registers, code, original.exits())
        .withEndlessJumps(endless);
  }

  /** Returns the path of the original thread that a path of the changed one stands for. */
  public List<Integer> originalOf(List<Integer> path) {
    return path.stream().map(origins::get).filter(origin -> origin >= 0).toList();
  }
}
