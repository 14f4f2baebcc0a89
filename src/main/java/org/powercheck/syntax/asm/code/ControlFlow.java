package org.powercheck.syntax.asm.code;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.powercheck.program.Command;
import org.powercheck.syntax.asm.link.Executable;
import org.powercheck.syntax.text.InputLimits;

/**
 * The operations of one function, in an order that follows its jumps, and its loops. These decide
 * only which rounds of a loop are told apart, so a loop that is overlooked is still read correctly.
 */
public final class ControlFlow {
  private static final Set<String> FAILING = Set.of("__assert_fail", "abort", "__stack_chk_fail");
  private static final Set<String> ENDING = Set.of("exit", "_exit", "_Exit", "pthread_exit");

  /**
   * A loop: its head, and the operations from which the head is reached again.
   *
   * @param latches the operations that lead straight back to the head
   */
  public record Loop(int head, BitSet body, List<Integer> latches) {}

  private final Code code;
  private final Map<Integer, List<Integer>> successors = new HashMap<>();
  private final Map<Integer, List<Integer>> predecessors = new HashMap<>();
  private final Map<Integer, Integer> entered = new HashMap<>();
  private final Map<Integer, Integer> left = new HashMap<>();
  private final List<Loop> loops = new ArrayList<>();
  private final Map<Integer, Boolean> endless = new HashMap<>();

  ControlFlow(Code code, int entry) {
    this.code = code;
    Map<Integer, List<Integer>> latches = search(entry);
    latches.forEach((head, ends) -> loops.add(new Loop(head, bodyOf(head, ends), ends)));
    loops.sort(Comparator.comparingInt(loop -> rank(loop.head())));
  }

  /** Returns a number that rises along every step but one back to a loop's head. */
  public int rank(int op) {
    return left.size() - left.getOrDefault(op, -1 - op);
  }

  /** Returns the loops around an operation, from the outside in. */
  public List<Loop> loopsAround(int op) {
    return loops.stream().filter(loop -> loop.body().get(op)).toList();
  }

  /** Whether paths meet at an operation. */
  public boolean isJoin(int op) {
    return predecessors.getOrDefault(op, List.of()).size() > 1;
  }

  /**
   * Whether a loop does work and has no way out by design. If two jumps lead back to its head, one
   * may be an inner loop that waits; and a loop that does nothing at all is a wait whose load the
   * compiler has moved out.
   */
  public boolean isEndless(Loop loop) {
    return endless.computeIfAbsent(
        loop.head(),
        head ->
            loop.latches().size() == 1
                && loop.body().stream().anyMatch(this::works)
                && reachableFrom(head).stream().noneMatch(op -> leaves(op, loop)));
  }

  private boolean works(int op) {
    return code.op(op) instanceof Op.Call
        || (code.op(op) instanceof Op.Plain plain && plain.command() instanceof Command.Access);
  }

  private boolean leaves(int op, Loop loop) {
    return code.op(op) instanceof Op.Return
        || (!loop.body().get(op) && goesOn(op))
        || mayEnd(op, new HashSet<>());
  }

  /** Whether an operation is more than a step on the way to a failed assertion. */
  private boolean goesOn(int op) {
    return (code.op(op) instanceof Op.Call call && !FAILING.contains(calleeOf(call)))
        || loops.stream().anyMatch(loop -> loop.body().get(op));
  }

  private String calleeOf(Op.Call call) {
    return code.at(call.target()) < 0 ? "" : code.functionName(code.at(call.target()));
  }

  /** Whether an operation may end the thread, or go where the text does not say. */
  private boolean mayEnd(int op, Set<Integer> visited) {
    if (!(code.op(op) instanceof Op.Call call)) {
      return code.op(op) instanceof Op.Computed;
    }
    int callee = code.at(call.target());
    if (callee < 0 || !visited.add(callee)) {
      return false;
    }
    return ENDING.contains(code.functionName(callee))
        || visited.size() > InputLimits.NESTING
        || code.flow(callee).left.keySet().stream().anyMatch(inner -> mayEnd(inner, visited));
  }

  private BitSet reachableFrom(int start) {
    BitSet reached = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      int op = pending.pop();
      if (!reached.get(op)) {
        reached.set(op);
        pending.addAll(successorsOf(op));
      }
    }
    return reached;
  }

  /** A depth-first search, which returns the sources of the back edges by their target. */
  private Map<Integer, List<Integer>> search(int entry) {
    Map<Integer, List<Integer>> latches = new HashMap<>();
    Deque<int[]> stack = new ArrayDeque<>();
    stack.push(new int[] {entry, 0});
    entered.put(entry, 0);
    predecessors.put(entry, new ArrayList<>(List.of(entry)));
    while (!stack.isEmpty()) {
      int[] top = stack.element();
      List<Integer> next = successorsOf(top[0]);
      if (top[1] == next.size()) {
        left.put(stack.pop()[0], left.size());
        continue;
      }
      int to = next.get(top[1]++);
      predecessors.computeIfAbsent(to, key -> new ArrayList<>()).add(top[0]);
      if (entered.putIfAbsent(to, entered.size()) == null) {
        stack.push(new int[] {to, 0});
      } else if (!left.containsKey(to)) {
        latches.computeIfAbsent(to, key -> new ArrayList<>()).add(top[0]);
      }
    }
    return latches;
  }

  private BitSet bodyOf(int head, List<Integer> latches) {
    code.executable().source(false).checkStop();
    BitSet body = new BitSet();
    body.set(head);
    Deque<Integer> pending = new ArrayDeque<>(latches);
    while (!pending.isEmpty()) {
      int op = pending.pop();
      boolean descends =
          entered.getOrDefault(op, -1) > entered.getOrDefault(head, 0) && rank(op) > rank(head);
      if (descends && !body.get(op)) {
        body.set(op);
        pending.addAll(predecessors.getOrDefault(op, List.of()));
      }
    }
    return body;
  }

  private List<Integer> successorsOf(int op) {
    return successors.computeIfAbsent(op, this::findSuccessors);
  }

  private List<Integer> findSuccessors(int index) {
    Op op = code.op(index);
    if (op instanceof Op.If || op instanceof Op.Either) {
      return List.of(index + 1, index + 2);
    }
    if (op instanceof Op.Jump jump) {
      return code.at(jump.target()) < 0 ? List.of() : List.of(code.at(jump.target()));
    }
    if (op instanceof Op.Call call) {
      String name = calleeOf(call);
      boolean returns = !call.isTail() && !FAILING.contains(name) && !ENDING.contains(name);
      return returns ? List.of(index + 1) : List.of();
    }
    if (op instanceof Op.Computed computed && !computed.isCall()) {
      Executable executable = code.executable();
      return executable.functionAt(code.line(index).address()).stream()
          .flatMap(function -> executable.labelsInData(function.extent()).stream())
          .map(code::at)
          .filter(target -> target >= 0)
          .toList();
    }
    return op instanceof Op.Return || op instanceof Op.Halt ? List.of() : List.of(index + 1);
  }
}
