package org.powercheck.syntax.asm.specialize;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import org.powercheck.syntax.asm.code.Code;
import org.powercheck.syntax.asm.memory.Frame;

/**
 * Decides how far loops and recursion are unfolded. A loop is unrolled if that soon comes to an
 * end, as when it counts to three; any other stays a loop. Nothing here affects what a thread does,
 * only how large it is and how much is known in it.
 */
final class Unrolling {
  private static final int ROUNDS_WITH_CHOICE = 16;
  private static final int ROUNDS_WITH_ACCESS = 64;
  private static final int ROUNDS = 2048;
  private static final int DEPTH = 200;
  private static final int DEPTH_WITH_CHOICE = 8;
  private static final int DEPTH_OF_TREES = 4;

  private record LoopIn(Frame frame, int head) {
    static LoopIn of(Scope round) {
      return new LoopIn(round.frame, Objects.requireNonNull(round.loop).head());
    }
  }

  private final Code code;
  private final Runnable onChange;

  /** For each loop that stays one, the round that stands for all later ones. */
  private final Map<LoopIn, Integer> lastRounds = new HashMap<>();

  /** For each function whose recursion has made a thread large, how deep it may still go. */
  private final Map<Integer, Integer> depths = new HashMap<>();

  Unrolling(Code code, Runnable onChange) {
    this.code = code;
    this.onChange = onChange;
  }

  /** Returns the round that follows one. */
  Scope after(Scope round) {
    int last = lastRounds.getOrDefault(LoopIn.of(round), Integer.MAX_VALUE);
    return round.round(Math.min(round.round + 1, last));
  }

  /** Whether a round after the first belongs to a loop that is still being unrolled. */
  boolean isUnrolling(Scope round) {
    return round.round > 0 && !lastRounds.containsKey(LoopIn.of(round));
  }

  /** Whether a round is one too many, or follows one, not the first, that nothing counted. */
  boolean isTooLate(Scope round) {
    if (round.round > 1 && !round.round(round.round - 1).isCounted) {
      return true;
    }
    Scope first = round.round(0);
    boolean costly = first.hasAccess && !code.line(round.frame.entry()).inLibrary();
    return round.round
        > (first.hasChoice ? ROUNDS_WITH_CHOICE : costly ? ROUNDS_WITH_ACCESS : ROUNDS);
  }

  /** Keeps a loop as a loop. */
  void roll(Scope round) {
    lastRounds.put(LoopIn.of(round), 0);
    onChange.run();
  }

  /** Gives each loop around a scope that many rounds of its own before the one that repeats. */
  void peel(Scope inner, int rounds) {
    for (Scope scope : inner.outwards()) {
      if (scope.loop != null && lastRounds.getOrDefault(LoopIn.of(scope), rounds) < rounds) {
        lastRounds.put(LoopIn.of(scope), rounds);
        onChange.run();
      }
    }
  }

  /** Notes a branch that goes both ways. The library's own do not count against its callers. */
  void noteChoice(Scope inner) {
    boolean inLibrary = code.line(inner.frame.entry()).inLibrary();
    inner.function().hasChoice = true;
    for (Scope scope : inner.outwards()) {
      if (scope.loop != null && (!inLibrary || scope.frame == inner.frame)) {
        scope.round(0).hasChoice = true;
      }
    }
  }

  /** Notes a branch that a constant decides, and the operation to which it does not go. */
  static void noteDecision(Scope inner, int avoided) {
    for (Scope scope = inner; scope != null && scope.loop != null; scope = scope.parent) {
      scope.isCounted |= !scope.loop.body().get(avoided);
    }
  }

  void noteAccess(Scope inner) {
    for (Scope scope : inner.outwards()) {
      if (scope.loop != null) {
        scope.round(0).hasAccess = true;
      }
    }
  }

  /** Cuts off the recursion that a scope is in, and returns whether it is in one. */
  boolean shortenRecursion(Scope inner) {
    Map<Integer, Integer> counts = new HashMap<>();
    for (Scope scope : inner.outwards()) {
      if (scope.loop == null && scope.hasChoice) {
        counts.merge(scope.frame.entry(), 1, Integer::sum);
      }
    }
    counts.values().removeIf(count -> count < 2);
    counts.forEach(
        (entry, count) -> {
          if (count <= depths.getOrDefault(entry, count)) {
            depths.put(entry, count - 1);
            onChange.run();
          }
        });
    return !counts.isEmpty();
  }

  /** Returns the limit that one more call of a function would pass, if it would pass one. */
  OptionalInt exceededDepth(Scope caller, int entry) {
    int depth = 0;
    int withChoice = 0;
    Set<Integer> sites = new HashSet<>();
    for (Scope scope : caller.outwards()) {
      depth += scope.loop == null ? 1 : 0;
      if (scope.loop == null && scope.frame.entry() == entry && scope.hasChoice) {
        withChoice++;
        scope.frame.call().ifPresent(call -> sites.add(call.op()));
      }
    }
    int usual = sites.size() > 2 ? DEPTH_OF_TREES : DEPTH_WITH_CHOICE;
    boolean tooDeep = withChoice >= Math.min(usual, depths.getOrDefault(entry, usual));
    return tooDeep || depth > DEPTH
        ? OptionalInt.of(tooDeep ? withChoice : DEPTH)
        : OptionalInt.empty();
  }
}
