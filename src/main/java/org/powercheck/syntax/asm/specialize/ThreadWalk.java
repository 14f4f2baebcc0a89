package org.powercheck.syntax.asm.specialize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.syntax.asm.code.Code;
import org.powercheck.syntax.asm.code.Op;
import org.powercheck.syntax.asm.graph.Choices;
import org.powercheck.syntax.asm.graph.Graph;
import org.powercheck.syntax.asm.memory.Layout;
import org.powercheck.syntax.asm.values.Values;
import org.powercheck.syntax.text.Exprs;

/** Follows every path of one thread, until what is known where they meet no longer changes. */
final class ThreadWalk {
  /** The most places that a thread may have. */
  private static final int MOST_PLACES = 50_000;

  private static final int MOST_PLACES_WITH_RECURSION = 4_000;

  private static final int WAITS_FOR_CREATION = 14;
  private static final int LOADS_ITS_FUNCTION = 15;

  /** A site at which paths meet or part, and the commands from there to the next such. */
  private static final class Place {
    final Assumptions.Site site;
    final int[] order;
    final int number;
    final State state;
    List<Residue.Step> steps = List.of();
    boolean isPending;

    Place(Assumptions.Site site, int number, State state) {
      this.site = site;
      this.order = site.scope().orderOf(site.op());
      this.number = number;
      this.state = state;
    }
  }

  private final Assumptions assumptions;
  private final Code code;
  private final Unrolling unrolling;
  private final Residue residue;
  private final Transfers transfers;
  private final Map<Assumptions.Site, Place> places = new LinkedHashMap<>();
  private final PriorityQueue<Place> pending =
      new PriorityQueue<>((a, b) -> Arrays.compare(a.order, b.order));

  private ThreadWalk(Assumptions assumptions, ThreadPlan thread) {
    this.assumptions = assumptions;
    code = assumptions.code;
    unrolling = assumptions.unrolling;
    residue = new Residue(thread);
    transfers = new Transfers(assumptions, (at, op) -> goTo(at, op, false));
  }

  static Residue follow(Assumptions assumptions, ThreadPlan thread) {
    ThreadWalk walk = new ThreadWalk(assumptions, thread);
    Cursor start = walk.start(thread);
    walk.goTo(start, start.op, false);
    while (!walk.pending.isEmpty()) {
      walk.visit(walk.pending.remove());
    }
    walk.places.values().forEach(place -> walk.residue.steps.addAll(place.steps));
    return walk.residue;
  }

  private Cursor start(ThreadPlan thread) {
    long[] initial = new long[code.registers()];
    Phase phase = thread.start;
    int op = thread.scope.frame.entry();
    if (thread.number == 0) {
      Arrays.setAll(initial, assumptions.startup::register);
      phase = new Phase((2L << assumptions.startup.threads().size()) - 2, 0, 0);
      op = thread.origin().op();
    } else {
      boolean isKnown = thread.function.isSingle() && thread.argument.isSingle();
      initial[Code.STACK_POINTER] = thread.scope.frame.top();
      initial[Code.THREAD_POINTER] = thread.handle + Layout.THREAD_POINTER;
      initial[Code.CALLEE] = isKnown ? thread.function.single() : 0;
      initial[Code.ARGUMENT] = isKnown ? thread.argument.single() : 0;
      initial[WAITS_FOR_CREATION] = assumptions.isEarly(thread) ? 0 : 1;
      initial[LOADS_ITS_FUNCTION] = isKnown ? 0 : 1;
    }
    State state = new State(assumptions, phase);
    for (long value : initial) {
      state.registers[residue.newRegister(value)] = Value.constant(value);
    }
    Assumptions.Site site = new Assumptions.Site(thread.scope, op);
    return new Cursor(assumptions, residue, state, site, Graph.START, residue.steps);
  }

  private void goTo(Cursor at, int op, boolean isEndless) {
    Scope scope = at.scope.leaveLoops(op);
    boolean endless = isEndless;
    if (scope.isHead(op)) {
      endless |= scope.flow.isEndless(Objects.requireNonNull(scope.loop));
      scope = unrolling.after(scope);
    }
    at.link(merge(new Assumptions.Site(scope.enterLoops(op), op), at.state), endless);
  }

  private int merge(Assumptions.Site site, State state) {
    Place place = places.get(site);
    if (place == null) {
      place = new Place(site, residue.newState(), state);
      places.put(site, place);
    } else if (!place.state.absorb(state)) {
      return place.number;
    }
    if (!place.isPending) {
      place.isPending = true;
      pending.add(place);
    }
    return place.number;
  }

  private void visit(Place place) {
    code.executable().source(false).checkStop();
    place.isPending = false;
    place.steps = new ArrayList<>();
    if (givesUpUnrolling(place)) {
      return;
    }
    State state = new State(place.state);
    Cursor at = new Cursor(assumptions, residue, state, place.site, place.number, place.steps);
    if (places.size() > MOST_PLACES_WITH_RECURSION && unrolling.shortenRecursion(at.scope)) {
      at.emit(Builtins.limit("this recursion makes the thread too large"));
      return;
    }
    if (places.size() > MOST_PLACES) {
      at.scope.outwards().stream()
          .filter(unrolling::isUnrolling)
          .reduce((inner, outer) -> outer)
          .ifPresent(unrolling::roll);
      at.emit(Builtins.limit("the thread is too large once its calls are inlined"));
      return;
    }
    while (step(at)) {
      if (at.scope.flow.isJoin(at.op + 1)) {
        goTo(at, at.op + 1, false);
        return;
      }
      at.op++;
    }
  }

  /**
   * Keeps a loop as a loop if a round starts with nothing new, or is one too many. That is a change
   * of the assumptions, so what this walk has emitted will not be used.
   */
  private boolean givesUpUnrolling(Place place) {
    Scope round = place.site.scope();
    int head = place.site.op();
    if (!round.isHead(head) || !unrolling.isUnrolling(round)) {
      return false;
    }
    Place previous = places.get(new Assumptions.Site(round.round(round.round - 1), head));
    boolean repeats = previous != null && !new State(previous.state).absorb(place.state);
    if (!repeats && !unrolling.isTooLate(round)) {
      return false;
    }
    unrolling.roll(round);
    merge(new Assumptions.Site(round.round(0), head), new State(place.state));
    return true;
  }

  /** Follows an operation, and returns whether the path goes straight on to the next. */
  private boolean step(Cursor at) {
    Op op = code.op(at.op);
    if (op instanceof Op.Plain plain) {
      return execute(at, plain.command());
    } else if (op instanceof Op.Builtin builtin) {
      return new Builtins(at).follow(builtin);
    } else if (op instanceof Op.Peek peek) {
      return new Accesses(at).peek(peek.load());
    } else if (op instanceof Op.Any any) {
      at.emit(Choices.any(Code.ARGUMENT, any.bits()));
      at.set(Code.ARGUMENT, new Value(any.bits() == 1 ? Values.BOOLEAN : Values.ANY, false));
      return true;
    } else if (op instanceof Op.If test) {
      branch(at, test.condition());
    } else if (op instanceof Op.Either) {
      goTo(at.fork(), at.op + 1, false);
      goTo(at, at.op + 2, false);
    } else if (op instanceof Op.Jump jump && jump.isEndless()) {
      goTo(at, code.at(jump.target()), true);
    } else if (op instanceof Op.Jump jump) {
      transfers.jump(at, jump.target());
    } else if (op instanceof Op.Call call) {
      transfers.call(at, call.target(), call.isTail());
    } else if (op instanceof Op.Computed computed) {
      transfers.computed(at, computed.isCall());
    } else if (op instanceof Op.Halt halt) {
      at.emit(halt.last());
    } else {
      transfers.leave(at);
    }
    return false;
  }

  private boolean execute(Cursor at, Command command) {
    if (command instanceof Command.Assign assign) {
      at.assign(assign.target(), assign.value());
      Values stackPointer = at.get(Code.STACK_POINTER).values();
      if (stackPointer.isSingle()) {
        at.scope.frame.noteStackPointer(stackPointer.single());
      }
    } else if (command instanceof Command.Access access) {
      return new Accesses(at).follow(access);
    } else if (command instanceof Command.Assume assume) {
      return at.assume(assume.condition());
    } else {
      at.emit(command);
    }
    return true;
  }

  private void branch(Cursor at, Expr condition) {
    Value value = at.evaluate(condition);
    Values values = value.values();
    if (value.isConstant()) {
      Unrolling.noteDecision(at.scope, at.op + (values.is(0) ? 1 : 2));
    }
    boolean bothWays = values.mayBe(0) && !values.is(0);
    if (bothWays) {
      unrolling.noteChoice(at.scope);
    }
    if (!values.is(0)) {
      Cursor taken = bothWays ? at.fork() : at;
      if (taken.assume(condition)) {
        goTo(taken, at.op + 1, false);
      }
    }
    if (values.mayBe(0) && at.assume(Exprs.not(condition))) {
      goTo(at, at.op + 2, false);
    }
  }
}
