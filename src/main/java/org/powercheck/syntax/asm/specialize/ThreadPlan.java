package org.powercheck.syntax.asm.specialize;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.powercheck.syntax.asm.memory.Origin;
import org.powercheck.syntax.asm.values.Values;

/** A thread that a run may create, and how it starts. */
public final class ThreadPlan {
  /** The rank of a thread that is created after the start-up. */
  static final int LATE = Integer.MAX_VALUE;

  final int number;
  final long handle;
  final @Nullable ThreadPlan parent;

  /** The number of the thread from the start-up that this one is, or descends from. */
  final int rank;

  final Scope scope;
  private final Origin origin;
  Values function = Values.NONE;
  Values argument = Values.NONE;
  Phase start = Phase.FIRST;

  /** The threads that it has certainly joined when it ends. */
  long joinedAtEnd;

  ThreadPlan(long handle, @Nullable ThreadPlan parent, int rank, Scope scope, Origin origin) {
    this.number = scope.frame.thread();
    this.handle = handle;
    this.parent = parent;
    this.rank = rank;
    this.scope = scope;
    this.origin = origin;
  }

  /** Returns the number by which its frames and its data know it; {@code main} is 0. */
  public int number() {
    return number;
  }

  /** Returns where it is created. */
  public Origin origin() {
    return origin;
  }

  /** Returns the address of its function, if that is always the same. */
  public OptionalLong function() {
    return function.isSingle() ? OptionalLong.of(function.single()) : OptionalLong.empty();
  }

  int generation() {
    return parent == null ? 0 : 1 + parent.generation();
  }

  /** Whether all that this thread does comes after a point of another thread. */
  boolean startsAfter(int thread, Phase point) {
    return parent != null
        && (parent.number == thread
            ? !Phase.has(point.created(), number)
            : parent.startsAfter(thread, point));
  }
}
