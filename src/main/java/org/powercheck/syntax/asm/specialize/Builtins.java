package org.powercheck.syntax.asm.specialize;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Program;
import org.powercheck.program.Width;
import org.powercheck.syntax.asm.code.Code;
import org.powercheck.syntax.asm.code.Op;
import org.powercheck.syntax.asm.graph.Graph;
import org.powercheck.syntax.asm.memory.AddressSpace;
import org.powercheck.syntax.asm.memory.Layout;
import org.powercheck.syntax.asm.memory.Region;
import org.powercheck.syntax.asm.values.Commands;
import org.powercheck.syntax.asm.values.ValueArithmetic;
import org.powercheck.syntax.asm.values.Values;
import org.powercheck.syntax.text.Exprs;

/** Follows the library's operations that are not instructions. */
final class Builtins {
  /** How often one {@code malloc} may run in a loop whose rounds are not counted. */
  private static final int BLOCKS_IN_A_LOOP = 4;

  /** Likewise, one {@code pthread_create}. */
  private static final int THREADS_IN_A_LOOP = 4;

  /** How long a chain of threads may be in which each creates the next. */
  private static final int GENERATIONS = 8;

  /** The bytes set aside for a block whose possible sizes are too many to list. */
  private static final int UNKNOWN_SIZE = 256;

  private static final int LONGEST_MESSAGE = 400;
  private static final Expr ARGUMENT = new Expr.Reg(Code.ARGUMENT);

  private final Cursor at;
  private final Assumptions assumptions;
  private final AddressSpace space;
  private final Values argument;

  Builtins(Cursor at) {
    this.at = at;
    assumptions = at.assumptions;
    space = assumptions.space;
    argument = at.get(Code.ARGUMENT).values();
  }

  /** Adds an operation, and returns whether any run goes on after it. */
  boolean follow(Op.Builtin builtin) {
    return switch (builtin) {
      case ALLOCATE -> allocate(false);
      case ALLOCATE_ZEROED -> allocate(true);
      case MEASURE, FREE -> {
        Optional<Targets> blocks = blocks();
        blocks.ifPresent(builtin == Op.Builtin.FREE ? new Accesses(at)::free : this::measure);
        yield blocks.isPresent();
      }
      case SPAWN -> spawn();
      case FIND_THREAD -> pickThread(Code.ARGUMENT, BinaryOp.EQUAL, thread -> thread.number + 1L);
      case JOINED -> joined();
      case ASSUME -> at.assume(ARGUMENT);
      case CLAIM -> {
        at.claim(at.reduce(ARGUMENT), "the condition of __VERIFIER_assert");
        yield true;
      }
      case FAIL_ASSERTION -> {
        at.claim(
            Exprs.ZERO,
            argument.isSingle()
                ? space.bytes().string(argument.single(), LONGEST_MESSAGE)
                : "an assertion");
        yield false;
      }
      case NEXT_THREAD -> pickThread(Op.Builtin.NEW_THREAD, BinaryOp.LESS, thread -> thread.handle);
      case END_THREAD -> end();
      case END_PROGRAM -> at.thread().number == 0 && othersHaveEnded() && end();
    };
  }

  private boolean end() {
    at.residue.joinedAtEnd &= at.state.phase.joined();
    at.link(Graph.EXIT, false);
    return false;
  }

  /**
   * When the program ends, threads that still wait do not hang. So the thread that ends it stops
   * short of its exit, unless it is {@code main} and finds that all others have ended.
   */
  private boolean othersHaveEnded() {
    long running = assumptions.reachedThreads & ~at.state.phase.joined() & ~1L;
    for (ThreadPlan thread : assumptions.threads) {
      if (Phase.has(running, thread.number)) {
        Expr ended = Exprs.constant(thread.handle + Region.ThreadData.ENDED);
        new Accesses(at).follow(new Command.Load(Code.ARGUMENT, ended, Width.WORD, false));
        if (!at.assume(ARGUMENT)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Sets a register to the first control block whose thread's key it relates to, or else to 0. */
  private boolean pickThread(int register, BinaryOp relation, Function<ThreadPlan, Long> key) {
    Expr picked = Exprs.ZERO;
    for (int number = assumptions.threads.size() - 1; number >= 0; number--) {
      ThreadPlan thread = assumptions.threads.get(number);
      if (Phase.has(assumptions.reachedThreads, number)) {
        Expr test = Exprs.apply(relation, new Expr.Reg(register), key.apply(thread));
        if (!at.evaluate(test).values().is(0)) {
          picked = new Expr.Select(test, Exprs.constant(thread.handle), picked);
        }
      }
    }
    at.assign(register, picked);
    return true;
  }

  private boolean allocate(boolean zeroed) {
    List<Long> sizes =
        argument.anchors().stream()
            .filter(size -> size >= 0 && size <= Layout.LARGEST_OBJECT)
            .toList();
    long largest = argument.isExact() ? sizes.stream().reduce(0L, Math::max) : UNKNOWN_SIZE;
    if (!argument.isExact() || sizes.size() < argument.members().size()) {
      at.giveUpIf(
          at.reduce(Exprs.apply(BinaryOp.LESS_UNSIGNED, Exprs.constant(largest), ARGUMENT)),
          limit(
              "a block has at most 64 MiB, or "
                  + UNKNOWN_SIZE
                  + " bytes if its size varies widely"));
    }
    if (!passOnce(BLOCKS_IN_A_LOOP, "allocates more than " + BLOCKS_IN_A_LOOP + " blocks")) {
      return false;
    }
    long block = assumptions.blockAt(at.site(), largest, zeroed);
    at.assign(Code.ARGUMENT, block);
    at.state.published.clear(space.indexOf(block));
    return true;
  }

  /** Makes it a limit to pass this site again, since its block or its thread exists only once. */
  private boolean passOnce(int rounds, String excess) {
    Expr.Reg passed = at.register(assumptions.markOf(at.site()));
    Values before = at.get(passed.index()).values();
    if (!before.is(0)) {
      assumptions.unrolling.peel(at.scope, rounds - 1);
      Cursor again = at.fork();
      again.assume(passed);
      again.emit(limit("a loop that does not count its rounds " + excess));
    }
    if (!at.assume(Exprs.not(passed))) {
      return false;
    }
    at.assign(passed.index(), 1);
    return true;
  }

  /** Returns the blocks that the argument, which is not null, may be, and checks that it is one. */
  private Optional<Targets> blocks() {
    List<Long> blocks =
        argument.members().stream()
            .map(it -> it.stride() == 0 ? it.anchor() : space.objectOf(it.anchor()))
            .filter(space::isBlock)
            .toList();
    Expr pointer = at.reduce(ARGUMENT);
    Expr isBlock =
        Targets.any(blocks.stream().map(it -> Exprs.apply(BinaryOp.EQUAL, pointer, it)).toList());
    if (!argument.isExact()) {
      at.giveUpIf(Exprs.not(isBlock), limit("powercheck cannot tell which block this frees"));
    } else if (argument.members().size() > blocks.size() + (argument.mayBe(0) ? 1 : 0)) {
      at.claim(isBlock, "an address is freed that malloc did not return");
    }
    if (blocks.isEmpty()) {
      return Optional.empty();
    }
    Expr first = Exprs.constant(blocks.get(0));
    Expr address = blocks.size() == 1 ? first : new Expr.Select(isBlock, pointer, first);
    address = Commands.dependingOn(address, at.dependencies(ARGUMENT));
    return Optional.of(new Targets(blocks, address, at.get(Code.ARGUMENT).isConstant(), false));
  }

  private void measure(Targets blocks) {
    Expr size = Exprs.ZERO;
    for (long block : blocks.addresses()) {
      Expr bytes = Exprs.constant(space.extentOf(block).orElseThrow().end() - block);
      size = new Expr.Select(Exprs.apply(BinaryOp.EQUAL, ARGUMENT, block), bytes, size);
    }
    at.assign(Op.Builtin.SIZE, size);
  }

  private boolean spawn() {
    if (!passOnce(THREADS_IN_A_LOOP, "creates more than " + THREADS_IN_A_LOOP + " threads")) {
      return false;
    }
    if (at.thread().generation() >= GENERATIONS) {
      at.emit(limit("threads create one another more than " + GENERATIONS + " deep"));
      return false;
    }
    Phase phase = at.state.phase;
    ThreadPlan child = assumptions.threadAt(at.site(), at.thread(), phase).orElse(null);
    if (child == null) {
      at.emit(limit("the program has more than " + Program.MAX_THREADS + " threads"));
      return false;
    }
    ValueArithmetic arithmetic = assumptions.arithmetic;
    Values given = at.get(Op.Builtin.THREAD_ARGUMENT).values();
    child.function = arithmetic.union(child.function, at.get(Op.Builtin.FUNCTION).values());
    child.argument = arithmetic.union(child.argument, given);
    child.start = child.start.meet(new Phase(0, phase.joined(), phase.maybeJoined()));
    new Accesses(at).publish(given, Long.BYTES);
    at.residue.children.add(child);
    long created = phase.created() | 1L << child.number;
    at.state.phase = new Phase(created, phase.joined(), phase.maybeJoined());
    at.assign(Op.Builtin.NEW_THREAD, child.handle);
    return true;
  }

  private boolean joined() {
    List<ThreadPlan> ended =
        assumptions.threads.stream().filter(thread -> argument.mayBe(thread.handle)).toList();
    long maybe = 0;
    for (ThreadPlan thread : ended) {
      maybe |= 1L << thread.number | thread.joinedAtEnd;
    }
    Phase phase = at.state.phase;
    long certain = ended.size() == 1 && argument.isExact() ? maybe : 0;
    at.state.phase =
        new Phase(phase.created(), phase.joined() | certain, phase.maybeJoined() | maybe);
    return true;
  }

  static Command limit(String reason) {
    return new Command.Unsupported(reason, true);
  }
}
