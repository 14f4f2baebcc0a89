package org.powercheck.explicit.sc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Location;
import org.powercheck.program.Register;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.program.Width;
import org.powercheck.program.analysis.ConstantPropagation;

/** A thread automaton with what can be known about it before the search. */
public final class ThreadCode {
  private static final int[] NO_REGISTERS = {};

  /**
   * An instruction, with the registers that it reads and sets as plain ints.
   *
   * @param addressInputs the registers in an access's address
   * @param valueInputs the registers in any other operand
   * @param target the register set, or -1
   * @param cells the cells that it may access
   */
  @SuppressWarnings("ArrayRecordComponent") // Read in the search's innermost loop; never changed.
  public record Op(
      int id,
      Instruction instruction,
      int[] addressInputs,
      int[] valueInputs,
      int target,
      long cells) {
    public Command command() {
      return instruction.command();
    }
  }

  public final ThreadAutomaton automaton;
  private final List<Op> ops = new ArrayList<>();
  private final RemainingAccesses[] futures;
  private final BitSet[] live;

  ThreadCode(ThreadAutomaton automaton, Cells cells) {
    this.automaton = automaton;
    ConstantPropagation constants = new ConstantPropagation(automaton);
    long[] must = new long[automaton.instructions().size()];
    for (Instruction instruction : automaton.instructions()) {
      Command command = instruction.command();
      BitSet address = new BitSet();
      long may = 0;
      if (command instanceof Command.Access access) {
        address = access.address().registers();
        OptionalLong fixed = constants.valueAt(instruction.from(), access.address());
        may = Cells.ALL;
        if (fixed.isPresent()) {
          int cell = cells.numberOf(new Location(fixed.getAsLong(), access.width()));
          may = Cells.bit(cell);
          must[ops.size()] = command instanceof Command.StoreConditional ? 0 : Cells.exactly(cell);
        }
      }
      int[] value =
          switch (command.kind()) {
            case STORE, STORE_CONDITIONAL -> indices(((Command.Write) command).value().registers());
            case ASSIGN, ASSUME -> indices(command.reads());
            case LOAD, ASSERT, FENCE, SKIP, UNSUPPORTED -> NO_REGISTERS;
          };
      ops.add(
          new Op(
              ops.size(), instruction, indices(address), value, command.writes().orElse(-1), may));
    }
    futures = new RemainingAccesses[automaton.stateCount()];
    live = new BitSet[automaton.stateCount()];
    for (int state = 0; state < futures.length; state++) {
      futures[state] = new RemainingAccesses();
      live[state] = new BitSet();
    }
    lookAhead(constants, must);
  }

  private static int[] indices(BitSet registers) {
    int[] result = new int[registers.cardinality()];
    for (int i = 0, register = -1; i < result.length; i++) {
      register = registers.nextSetBit(register + 1);
      result[i] = register;
    }
    return result;
  }

  private void lookAhead(ConstantPropagation constants, long[] must) {
    List<Op> runnable = new ArrayList<>(ops);
    runnable.removeIf(op -> !constants.mayRun(op.instruction()));
    BitSet before = new BitSet();
    BackwardDataflow.untilStable(
        runnable,
        automaton.stateCount(),
        op -> {
          int from = op.instruction().from();
          int to = op.instruction().to();
          boolean grew = futures[from].add(op.command(), op.cells(), must[op.id()], futures[to]);
          before.clear();
          before.or(live[to]);
          if (op.target() >= 0) {
            before.clear(op.target());
          }
          for (int register : op.addressInputs()) {
            before.set(register);
          }
          for (int register : op.valueInputs()) {
            before.set(register);
          }
          return BackwardDataflow.addAll(live[from], before) || grew;
        });
  }

  public List<Op> ops() {
    return ops;
  }

  public RemainingAccesses future(int state) {
    return futures[state];
  }

  /** Returns the registers on which a later instruction may depend. */
  public BitSet live(int state) {
    return live[state];
  }

  /** Whether a thread of the same shape differs in nothing but names and source lines. */
  boolean isIdenticalTo(ThreadCode other) {
    List<Register> registers = automaton.registers();
    boolean same = true;
    for (int i = 0; same && i < registers.size(); i++) {
      same = registers.get(i).initial() == other.automaton.registers().get(i).initial();
    }
    for (int i = 0; same && i < ops.size(); i++) {
      same = ops.get(i).command().equals(other.ops.get(i).command());
    }
    return same;
  }

  /** Whether two threads have the same control flow, dependencies, barriers and kinds of access. */
  boolean hasShapeOf(ThreadCode other) {
    boolean same =
        ops.size() == other.ops.size()
            && automaton.registers().size() == other.automaton.registers().size()
            && futures.length == other.futures.length
            && automaton.exits().equals(other.automaton.exits());
    for (int i = 0; same && i < ops.size(); i++) {
      same = haveOneShape(ops.get(i), other.ops.get(i));
    }
    return same;
  }

  private static boolean haveOneShape(Op a, Op b) {
    if (a.instruction().from() != b.instruction().from()
        || a.instruction().to() != b.instruction().to()
        || a.command().kind() != b.command().kind()
        || a.target() != b.target()
        || !Arrays.equals(a.addressInputs(), b.addressInputs())
        || !Arrays.equals(a.valueInputs(), b.valueInputs())) {
      return false;
    }
    return switch (a.command().kind()) {
      case LOAD -> ((Command.Load) a.command()).reserve() == ((Command.Load) b.command()).reserve();
      case FENCE ->
          ((Command.Fence) a.command()).barrier() == ((Command.Fence) b.command()).barrier();
      case UNSUPPORTED ->
          ((Command.Unsupported) a.command()).isLimit()
              == ((Command.Unsupported) b.command()).isLimit();
      case STORE, STORE_CONDITIONAL, ASSIGN, ASSUME, ASSERT, SKIP -> true;
    };
  }

  /** Whether two threads of one shape agree on which of their loops are endless by design. */
  boolean waitsLike(ThreadCode other) {
    return automaton.endlessJumps().equals(other.automaton.endlessJumps());
  }

  /** Whether every path from an access to another passes a {@code sync}. */
  public boolean isAllSynced() {
    for (Op op : ops) {
      if (op.cells() != 0
          && futures[op.instruction().to()].has(RemainingAccesses.UNSYNCED_ACCESS)) {
        return false;
      }
    }
    return true;
  }

  /** Whether it computes an address in memory that is divided into bytes. */
  public boolean mayOverlap() {
    for (Op op : ops) {
      if (op.cells() == Cells.ALL
          && op.command() instanceof Command.Access access
          && access.width() != Width.CELL) {
        return true;
      }
    }
    return false;
  }

  public boolean isReadOnly() {
    return futures[0].stores == 0;
  }
}
