package org.powercheck.syntax.pwr.translate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Instruction;
import org.powercheck.program.Register;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.pwr.tree.Expression;
import org.powercheck.syntax.pwr.value.Value;
import org.powercheck.syntax.text.Extent;
import org.powercheck.syntax.text.Source;

/**
 * A thread automaton under construction, and the state at which the next instruction starts.
 *
 * <p>Nothing is emitted at a state that nothing leads to yet, so the first way into a state must be
 * made before code is put there. Instructions are numbered in the order of their emission.
 */
final class Flow {
  /** The target of a way that blocks, and the present state after a jump. */
  static final int NOWHERE = -1;

  private static final Command JUMP = new Command.Skip();

  private final Source source;
  private final Expansion expansion;
  private final List<Instruction> edges = new ArrayList<>();
  private final BitSet reached = new BitSet();
  private final BitSet endless = new BitSet();
  private int states = 1;
  private int here;
  private Extent quoted = Extent.point(0);

  Flow(Source source, Expansion expansion) {
    this.source = source;
    this.expansion = expansion;
  }

  /** Sets the text that the next instructions quote, and returns the one set before. */
  Extent quote(Extent at) {
    Extent before = quoted;
    quoted = at;
    return before;
  }

  int newState() {
    return states++;
  }

  boolean isReachable() {
    return here != NOWHERE;
  }

  /** Falls through to a state, and goes on from there. */
  void enter(int state) throws SyntaxException {
    fork(state);
    here = reached.get(state) ? state : NOWHERE;
  }

  void jump(int target) throws SyntaxException {
    fork(target);
    here = NOWHERE;
  }

  /** Lets the thread go to the target or go on, as it likes. This orders nothing. */
  void fork(int target) throws SyntaxException {
    offer(JUMP, target);
  }

  /** Goes one of two ways by a value. A constant makes no branch, and so no dependency. */
  void branch(Value condition, int ifTrue, int ifFalse) throws SyntaxException {
    if (condition.isConstant()) {
      jump(condition.is(0) ? ifFalse : ifTrue);
    } else {
      offer(new Command.Assume(condition.expr()), ifTrue);
      offer(new Command.Assume(condition.not().expr()), ifFalse);
      here = NOWHERE;
    }
  }

  void emit(Command command) throws SyntaxException {
    emitOneOf(List.of(command));
  }

  /** Lets the thread run any one of the commands. */
  void emitOneOf(List<Command> commands) throws SyntaxException {
    int next = newState();
    for (Command command : commands) {
      offer(command, next);
    }
    here = isReachable() ? next : NOWHERE;
  }

  /** Puts a value in a register, unless it is that register. */
  void assign(int register, Value value) throws SyntaxException {
    if (!(value.expr() instanceof Expr.Reg held && held.index() == register)) {
      emit(new Command.Assign(register, value.expr()));
    }
  }

  void barrier(Barrier barrier) throws SyntaxException {
    emit(new Command.Fence(barrier));
  }

  /** Emits written barriers, each quoting itself alone. */
  void fences(List<Expression.Listed> fences) throws SyntaxException {
    for (Expression.Listed listed : fences) {
      Extent outer = quote(listed.fence().at());
      barrier(listed.fence().barrier());
      quote(outer);
    }
  }

  /** Returns the number of instructions and jumps so far. */
  int size() {
    return edges.size();
  }

  /** Notes that the ways to a head, made since the flow had a size, close an endless loop. */
  void markEndless(int since, int head) {
    for (int edge = since; edge < edges.size(); edge++) {
      if (edges.get(edge).to() == head) {
        endless.set(edge);
      }
    }
  }

  private void offer(Command command, int target) throws SyntaxException {
    if (isReachable() && target != NOWHERE) {
      expansion.count(quoted);
      edges.add(new Instruction(here, target, command, source.span(quoted)));
      reached.set(target);
    }
  }

  /** Returns the automaton, which ends in the present state. Only jumps that fork remain. */
  ThreadAutomaton build(String name, List<Register> registers) {
    int[] onlyJumps = onlyJumps();
    int[] merged = mergeJumps(onlyJumps);
    int[] numbers = new int[states];
    Arrays.fill(numbers, NOWHERE);
    int count = 0;
    numbers[find(merged, 0)] = count++;
    List<Instruction> instructions = new ArrayList<>();
    BitSet roundEnds = roundEnds(onlyJumps);
    Set<Integer> endlessJumps = new HashSet<>();
    for (int index = 0; index < edges.size(); index++) {
      Instruction edge = edges.get(index);
      int from = find(merged, edge.from());
      int to = find(merged, edge.to());
      if (from == to && edge.command() instanceof Command.Skip) {
        continue;
      }
      for (int state : new int[] {from, to}) {
        numbers[state] = numbers[state] == NOWHERE ? count++ : numbers[state];
      }
      if (endless.get(index) || roundEnds.get(edge.to())) {
        endlessJumps.add(instructions.size());
      }
      instructions.add(new Instruction(numbers[from], numbers[to], edge.command(), edge.source()));
    }
    Set<Integer> exits = isReachable() ? Set.of(numbers[find(merged, here)]) : Set.of();
    return new ThreadAutomaton(name, count, registers, instructions, exits)
        .withEndlessJumps(endlessJumps);
  }

  /** Returns the indices of the jumps that are the only way out of their states. */
  private int[] onlyJumps() {
    int[] waysOut = new int[states];
    edges.forEach(edge -> waysOut[edge.from()]++);
    return IntStream.range(0, edges.size())
        .filter(i -> edges.get(i).command().equals(JUMP) && waysOut[edges.get(i).from()] == 1)
        .toArray();
  }

  /** Returns a union-find forest that joins the two ends of each jump. */
  private int[] mergeJumps(int[] jumps) {
    int[] merged = new int[states];
    Arrays.setAll(merged, state -> state);
    for (int jump : jumps) {
      merged[edges.get(jump).from()] = find(merged, edges.get(jump).to());
    }
    return merged;
  }

  /**
   * Returns the states from which the jumps alone lead back to the head of an endless loop. A jump
   * to the end of a round is made before the jump from there, so one pass backwards finds them.
   */
  private BitSet roundEnds(int[] jumps) {
    BitSet ends = new BitSet();
    for (int i = jumps.length - 1; i >= 0; i--) {
      Instruction jump = edges.get(jumps[i]);
      if (endless.get(jumps[i]) || ends.get(jump.to())) {
        ends.set(jump.from());
      }
    }
    return ends;
  }

  private static int find(int[] merged, int state) {
    int root = state;
    while (merged[root] != root) {
      merged[root] = merged[merged[root]];
      root = merged[root];
    }
    return root;
  }
}
