package org.powercheck.smt.unroll;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;

/** One copy of a control state in an unrolled thread. */
public final class Point {
  /**
   * An instruction that the bound of a loop keeps from leaving a point where its condition holds.
   */
  public record Cut(Term condition, Bounds.Loop loop) {}

  final List<Step> outgoing = new ArrayList<>(2);
  final List<Cut> cuts = new ArrayList<>(0);
  final List<Instruction> unsupported = new ArrayList<>(0);

  /** The ranks of the accesses and barriers on some path to here. Never changed once set. */
  BitSet mayPrecede = new BitSet(0);

  /** Those on every path to here. */
  BitSet mustPrecede = mayPrecede;

  /** Kept only for an exit, and where a round may start. */
  List<Term> registers = List.of();

  /** The nearest branch that is on every path to here. */
  private @Nullable Step lastBranch;

  boolean startsRounds;
  boolean endsRound;
  boolean startsLastRound;

  private final int index;
  private final int state;
  private final int firstStep;
  private final List<Step> incoming;
  private final boolean exit;

  Point(int index, int state, int firstStep, List<Step> incoming, boolean exit) {
    this.index = index;
    this.state = state;
    this.firstStep = firstStep;
    this.incoming = incoming;
    this.exit = exit;
    for (int i = 0; i < incoming.size(); i++) {
      Step step = incoming.get(i);
      BitSet may = step.including(step.from().mayPrecede);
      BitSet must = step.including(step.from().mustPrecede);
      if (i > 0) {
        may = (BitSet) may.clone();
        may.or(mayPrecede);
        must = (BitSet) must.clone();
        must.and(mustPrecede);
      }
      mayPrecede = may;
      mustPrecede = must;
      Step branch = step.command() instanceof Command.Assume ? step : step.from().lastBranch;
      lastBranch = i == 0 ? branch : commonBranch(lastBranch, branch);
    }
  }

  /** Returns the steps that lead here; none for the thread's start. */
  public List<Step> incoming() {
    return incoming;
  }

  public List<Step> outgoing() {
    return outgoing;
  }

  /** Returns the instructions that the bound keeps from leaving this point. */
  public List<Cut> cuts() {
    return cuts;
  }

  /** Returns the instructions here past which the reader could not follow the program. */
  public List<Instruction> unsupported() {
    return unsupported;
  }

  /** Whether a thread that stops here has run to its end. */
  public boolean isExit() {
    return exit;
  }

  /** Returns a register's value at an exit, or at either end of a round. */
  public Term register(int number) {
    return registers.get(number);
  }

  /** Returns the number among the points of its thread, which rises along every path. */
  public int index() {
    return index;
  }

  /** Returns the control state that this is a copy of. */
  public int state() {
    return state;
  }

  /** Returns the index that separates the steps before this point from those after it. */
  public int firstStep() {
    return firstStep;
  }

  /** Whether a {@link Round} ends here. */
  public boolean endsRound() {
    return endsRound;
  }

  /** Whether the last round of a thread that hangs has to be looked for from here. */
  public boolean startsLastRound() {
    return startsLastRound;
  }

  /** Whether an access or barrier of this thread is on some path to here. */
  public boolean mayFollow(Step step) {
    return mayPrecede.get(step.rank);
  }

  /** Returns the branches that are on every path to here, the nearest first. */
  public Stream<Step> branches() {
    return Stream.iterate(lastBranch, Objects::nonNull, branch -> branch.from().lastBranch);
  }

  private static @Nullable Step commonBranch(@Nullable Step first, @Nullable Step second) {
    Step a = first;
    Step b = second;
    while (a != null && b != null && !a.equals(b)) {
      if (a.index() > b.index()) {
        a = a.from().lastBranch;
      } else {
        b = b.from().lastBranch;
      }
    }
    return b == null ? null : a;
  }
}
