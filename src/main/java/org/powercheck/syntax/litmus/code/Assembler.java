package org.powercheck.syntax.litmus.code;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.powercheck.program.Barrier;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.ppc.BranchKind;
import org.powercheck.syntax.ppc.Dialect;
import org.powercheck.syntax.ppc.Emitter;
import org.powercheck.syntax.ppc.RegisterNames;
import org.powercheck.syntax.ppc.ThreadNeeds;
import org.powercheck.syntax.ppc.Translator;
import org.powercheck.syntax.text.Exprs;
import org.powercheck.syntax.text.InputLimits;
import org.powercheck.syntax.text.RegisterTable;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** Turns one column into a thread. */
public final class Assembler implements Emitter {
  private final Source source;
  private final Column column;
  private final Set<Integer> knownReturns;
  private final Set<Integer> returns = new TreeSet<>();
  private final RegisterTable registers = new RegisterTable();
  private final ControlFlow flow;
  private final BitSet branchSuccessors = new BitSet();
  private final BitSet accesses = new BitSet();
  private final Map<Integer, Barrier> barriers = new HashMap<>();
  private final Map<Integer, Integer> relativeTargets = new HashMap<>();
  private int position;
  private int state;
  private SourceSpan span = new SourceSpan(0, 0, "");

  /** Operands as herd reads them. */
  private record HerdDialect(Set<String> symbolicRegisters) implements Dialect {
    @Override
    public boolean isSymbolicRegister(String name) {
      return symbolicRegisters.contains(name);
    }

    @Override
    public boolean addsR0AsBase() {
      return true;
    }
  }

  private Assembler(Source source, Column column, Set<Integer> knownReturns) {
    this.source = source;
    this.column = column;
    this.knownReturns = knownReturns;
    this.flow = new ControlFlow(column.cells().size());
  }

  /** Assembles a column; twice if the first pass finds calls or {@link ThreadNeeds}. */
  public static Assembler assemble(Source source, Column column, Set<String> symbolicRegisters)
      throws SyntaxException {
    Dialect dialect = new HerdDialect(symbolicRegisters);
    ThreadNeeds needs = new ThreadNeeds();
    Assembler first = new Assembler(source, column, Set.of()).run(dialect, needs);
    return needs.isEmpty() && first.returns.isEmpty()
        ? first
        : new Assembler(source, column, first.returns).run(dialect, needs);
  }

  private Assembler run(Dialect dialect, ThreadNeeds needs) throws SyntaxException {
    Translator translator = new Translator(source, dialect, this, needs);
    for (CodeCell cell : column.cells()) {
      state = position;
      span = source.span(cell.start(), cell.end());
      translator.translate(cell.instruction());
      InputLimits.checkRegisters(source, cell.start(), registers.size());
      InputLimits.checkInstructions(source, cell.start(), flow.size());
      flow.join(state, ++position);
    }
    return this;
  }

  /** Returns the thread, with every register that was asked for until now. */
  public ThreadAutomaton thread(Map<String, Long> initial) {
    return flow.thread(column.name(), registers.startingAt(initial));
  }

  public Column column() {
    return column;
  }

  /** Whether an access stands at a position, or a conditional branch leads there. */
  public boolean takesFenceBefore(int at) {
    return accesses.get(at) || branchSuccessors.get(at);
  }

  public Optional<Barrier> barrierAt(int at) {
    return Optional.ofNullable(barriers.get(at));
  }

  /** Returns where the instruction at a position branches to, if it says so by a distance. */
  public Optional<Integer> relativeTargetAt(int at) {
    return Optional.ofNullable(relativeTargets.get(at));
  }

  public boolean uses(String register) {
    return registers.contains(register);
  }

  @Override
  public Expr.Reg register(String name) {
    return new Expr.Reg(registers.indexOf(name));
  }

  @Override
  public void emit(Command command) {
    if (command instanceof Command.Access) {
      accesses.set(position);
    } else if (command instanceof Command.Fence fence) {
      barriers.put(position, fence.barrier());
    }
    state = flow.add(state, command, span);
  }

  @Override
  public void branch(BranchKind kind, Optional<Token> label, Optional<Expr> condition)
      throws SyntaxException {
    if (kind == BranchKind.COMPUTED_JUMP || kind == BranchKind.COMPUTED_CALL) {
      Token name = column.cells().get(position).instruction().mnemonic();
      throw source.error(
          name,
          name.quoted() + " is a branch to a computed address, which a litmus test cannot have");
    }
    int notTaken = condition.isPresent() ? fork(condition.get()) : -1;
    if (label.isEmpty()) {
      returnFromCall();
    } else {
      int target = column.positionOf(label.get(), position);
      if (Column.isRelative(label.get())) {
        relativeTargets.put(position, target);
      }
      if (condition.isPresent()) {
        branchSuccessors.set(target);
      }
      if (kind == BranchKind.CALL) {
        returns.add(position + 1);
        emit(new Command.Assign(register(RegisterNames.LINK).index(), returnAddress(position + 1)));
      }
      jump(target);
    }
    if (condition.isPresent()) {
      state = notTaken;
    }
  }

  @Override
  public void trap(Token mnemonic, Expr condition) throws SyntaxException {
    throw source.error(
        mnemonic,
        mnemonic.quoted()
            + " is a trap that can fire, and the Power model has no handler to run; only one that"
            + " cannot, such as 'twi 0,r3,0', is accepted, so use a compare and a branch");
  }

  /** Goes to a position, with no instruction and so with no dependency. */
  private void jump(int target) {
    flow.join(state, target);
    state = flow.newState();
  }

  /**
   * Goes on only where the condition holds.
   *
   * @return the state that is reached where it does not
   */
  private int fork(Expr condition) {
    int otherwise = flow.add(state, new Command.Assume(Exprs.not(condition)), span);
    emit(new Command.Assume(condition));
    branchSuccessors.set(position + 1);
    return otherwise;
  }

  /** Goes back to the call that the link register names. If it names none, the thread ends. */
  private void returnFromCall() {
    for (int target : knownReturns) {
      Expr link = register(RegisterNames.LINK);
      int otherwise = fork(Exprs.apply(BinaryOp.EQUAL, link, returnAddress(target)));
      jump(target);
      state = otherwise;
    }
    jump(column.cells().size());
  }

  private static Expr returnAddress(int position) {
    return Exprs.constant((long) Column.INSTRUCTION_BYTES * position);
  }
}
