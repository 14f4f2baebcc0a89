package org.powercheck.syntax.asm.specialize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.powercheck.syntax.asm.code.Code;
import org.powercheck.syntax.asm.code.ControlFlow;
import org.powercheck.syntax.asm.memory.Frame;

/**
 * A call, or one round of a loop, within other calls and rounds. Paths are merged where they come
 * to the same operation in the same scope.
 */
final class Scope {
  private record Round(int head, int number) {}

  private record Call(Frame frame) {}

  final @Nullable Scope parent;
  final Frame frame;
  final ControlFlow flow;

  /** The loop of which this is a round; null for a call. */
  final ControlFlow.@Nullable Loop loop;

  final int round;

  /** Whether a branch has gone both ways here. For a loop, its first round keeps this for all. */
  boolean hasChoice;

  /** Likewise, whether shared memory has been accessed. */
  boolean hasAccess;

  /** Whether this very round could have left its loop, but for a constant such as a counter. */
  boolean isCounted;

  private final int[] order;
  private final Map<Object, Scope> children = new HashMap<>(2);

  private Scope(
      @Nullable Scope parent,
      Frame frame,
      ControlFlow flow,
      ControlFlow.@Nullable Loop loop,
      int round,
      int[] order) {
    this.parent = parent;
    this.frame = frame;
    this.flow = flow;
    this.loop = loop;
    this.round = round;
    this.order = order;
  }

  /** Returns the scope of a frame, in the first round of each loop around each call. */
  static Scope of(Frame frame, Code code) {
    Frame.Call call = frame.call().orElse(null);
    return call == null
        ? new Scope(null, frame, code.flow(frame.entry()), null, 0, new int[0])
        : of(call.caller(), code).enterLoops(call.op()).call(frame, code);
  }

  /** Returns a key by which what comes earlier in a run mostly sorts earlier. */
  int[] orderOf(int op) {
    int[] key = Arrays.copyOf(order, order.length + 1);
    key[order.length] = flow.rank(op);
    return key;
  }

  private int[] orderOf(int op, int variant) {
    int[] key = Arrays.copyOf(orderOf(op), order.length + 2);
    key[order.length + 1] = variant;
    return key;
  }

  Scope call(Frame callee, Code code) {
    int[] key = orderOf(callee.call().orElseThrow().op(), callee.entry());
    return children.computeIfAbsent(
        new Call(callee), it -> new Scope(this, callee, code.flow(callee.entry()), null, 0, key));
  }

  /** Returns the innermost scope of a frame that is running. */
  Scope within(Frame caller) {
    return frame == caller ? this : Objects.requireNonNull(parent).within(caller);
  }

  /** Returns the scope of the call that this is in. */
  Scope function() {
    return loop == null ? this : Objects.requireNonNull(parent).function();
  }

  /** Returns another round of this loop. */
  Scope round(int number) {
    return Objects.requireNonNull(parent).roundOf(Objects.requireNonNull(loop), number);
  }

  private Scope roundOf(ControlFlow.Loop inner, int number) {
    return children.computeIfAbsent(
        new Round(inner.head(), number),
        it -> new Scope(this, frame, flow, inner, number, orderOf(inner.head(), number)));
  }

  /** Leaves the loops that an operation of this function is not in. */
  Scope leaveLoops(int op) {
    return loop == null || loop.body().get(op)
        ? this
        : Objects.requireNonNull(parent).leaveLoops(op);
  }

  /** Enters the loops that an operation is in and this scope is not. */
  Scope enterLoops(int op) {
    Scope inner = this;
    for (ControlFlow.Loop around : flow.loopsAround(op)) {
      if (inner.loop == null || flow.rank(around.head()) > flow.rank(inner.loop.head())) {
        inner = inner.roundOf(around, 0);
      }
    }
    return inner;
  }

  /** Whether an operation starts a round of this very loop. */
  boolean isHead(int op) {
    return loop != null && loop.head() == op;
  }

  /** Returns this scope and those around it, from the inside out. */
  List<Scope> outwards() {
    List<Scope> all = new ArrayList<>();
    for (Scope scope = this; scope != null; scope = scope.parent) {
      all.add(scope);
    }
    return all;
  }
}
