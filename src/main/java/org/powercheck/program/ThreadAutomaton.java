package org.powercheck.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One thread: control states {@code 0..stateCount-1}, of which 0 is initial, joined by
 * instructions. An instruction is named by its index in {@link #instructions()}.
 *
 * <p>For robustness a thread may stop in any state. Only final states of a program, as in a litmus
 * test's condition, need it to stand in one of its {@link #exits()}.
 */
public final class ThreadAutomaton {
  private final String name;
  private final List<Register> registers;
  private final List<Instruction> instructions;
  private final Set<Integer> exits;
  private final List<List<Integer>> outgoing;

  /** Null until they are given or first needed. */
  private volatile @Nullable Set<Integer> endlessJumps;

  /**
   * Makes a thread.
   *
   * @throws IllegalArgumentException if an instruction names a state or register that is not there
   */
  public ThreadAutomaton(
      String name,
      int stateCount,
      List<Register> registers,
      List<Instruction> instructions,
      Set<Integer> exits) {
    if (stateCount < 1) {
      throw new IllegalArgumentException(name + ": a thread needs an initial state");
    }
    this.name = name;
    this.registers = List.copyOf(registers);
    this.instructions = List.copyOf(instructions);
    this.exits = Set.copyOf(exits);
    List<List<Integer>> byState = new ArrayList<>(stateCount);
    for (int state = 0; state < stateCount; state++) {
      byState.add(new ArrayList<>(2));
    }
    for (int id = 0; id < instructions.size(); id++) {
      Instruction instruction = instructions.get(id);
      validate(instruction, stateCount);
      byState.get(instruction.from()).add(id);
    }
    byState.replaceAll(List::copyOf);
    this.outgoing = byState;
  }

  private void validate(Instruction instruction, int stateCount) {
    if (Math.min(instruction.from(), instruction.to()) < 0
        || Math.max(instruction.from(), instruction.to()) >= stateCount) {
      throw new IllegalArgumentException(name + ": no such control state in " + instruction);
    }
    int target = instruction.command().writes().orElse(-1);
    if (target >= registers.size() || instruction.command().reads().length() > registers.size()) {
      throw new IllegalArgumentException(name + ": no such register in " + instruction);
    }
  }

  public String name() {
    return name;
  }

  public int stateCount() {
    return outgoing.size();
  }

  public List<Register> registers() {
    return registers;
  }

  public List<Instruction> instructions() {
    return instructions;
  }

  /** Returns the states in which the thread has run to its end. */
  public Set<Integer> exits() {
    return exits;
  }

  /** Returns the indices of the instructions that leave a state, in rising order. */
  public List<Integer> outgoing(int state) {
    return outgoing.get(state);
  }

  /** Whether some path of instructions leads back to the state that it starts from. */
  public boolean loops() {
    int[] entering = new int[stateCount()];
    instructions.forEach(instruction -> entering[instruction.to()]++);
    List<Integer> sorted = new ArrayList<>();
    for (int state = 0; state < entering.length; state++) {
      if (entering[state] == 0) {
        sorted.add(state);
      }
    }
    for (int next = 0; next < sorted.size(); next++) {
      for (int id : outgoing(sorted.get(next))) {
        int to = instructions.get(id).to();
        if (--entering[to] == 0) {
          sorted.add(to);
        }
      }
    }
    return sorted.size() < entering.length;
  }

  /** Returns this thread with other instructions between the same states. */
  public ThreadAutomaton withInstructions(List<Instruction> replacement) {
    return new ThreadAutomaton(name, stateCount(), registers, replacement, exits);
  }

  /**
   * Whether an instruction leads back to the head of a loop that has no way out by design, such as
   * {@code while (true)} with no {@code break}. A thread that goes round such a loop for ever is
   * not waiting. Unless a reader has {@link #withEndlessJumps said} which these are, control flow
   * decides.
   */
  public boolean isEndlessJump(int instruction) {
    return endlessJumps().contains(instruction);
  }

  /** Returns the instructions that are {@link #isEndlessJump endless jumps}. */
  public Set<Integer> endlessJumps() {
    Set<Integer> jumps = endlessJumps;
    if (jumps == null) {
      jumps = Set.copyOf(EndlessLoops.jumpsOf(this));
      endlessJumps = jumps;
    }
    return jumps;
  }

  /** Returns this thread with exactly these {@link #isEndlessJump endless jumps}. */
  public ThreadAutomaton withEndlessJumps(Set<Integer> jumps) {
    ThreadAutomaton copy = withInstructions(instructions);
    copy.endlessJumps = Set.copyOf(jumps);
    return copy;
  }
}
