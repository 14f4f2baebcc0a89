package org.powercheck.syntax.asm.specialize;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.syntax.asm.code.Code;
import org.powercheck.syntax.asm.link.Executable;
import org.powercheck.syntax.asm.memory.AddressSpace;
import org.powercheck.syntax.asm.memory.Bytes;
import org.powercheck.syntax.asm.memory.Frame;
import org.powercheck.syntax.asm.values.Commands;
import org.powercheck.syntax.asm.values.Values;
import org.powercheck.syntax.text.Exprs;

/** Follows calls, returns, and jumps to a computed address. */
final class Transfers {
  private static final Expr COUNT = new Expr.Reg(Code.COUNT);
  private static final Expr CALLEE = new Expr.Reg(Code.CALLEE);

  /** Takes a path on to an operation in the path's scope. */
  interface Continuation {
    void goTo(Cursor at, int op);
  }

  private final Code code;
  private final AddressSpace space;
  private final Continuation next;

  Transfers(Assumptions assumptions, Continuation next) {
    code = assumptions.code;
    space = assumptions.space;
    this.next = next;
  }

  void jump(Cursor at, long target) {
    if (isInstruction(at, target)) {
      next.goTo(at, code.at(target));
    }
  }

  void call(Cursor at, long target, boolean isTail) {
    if (!isInstruction(at, target)) {
      return;
    }
    int entry = code.at(target);
    Values stackPointer = at.get(Code.STACK_POINTER).values();
    OptionalInt depth = at.assumptions.unrolling.exceededDepth(at.scope, entry);
    if (!stackPointer.isSingle()) {
      refuse(at, "the size of this stack frame is not constant");
    } else if (depth.isPresent()) {
      String name = code.functionName(entry);
      at.emit(
          Builtins.limit("calls of '" + name + "' nest more than " + depth.getAsInt() + " deep"));
    } else {
      Frame callee =
          space.enter(new Frame.Call(at.scope.frame, at.op, entry, stackPointer.single(), isTail));
      moveStackPointer(at, callee.top());
      at.enter(at.scope.call(callee, code), entry);
      next.goTo(at, entry);
    }
  }

  void leave(Cursor at) {
    Frame frame = at.scope.frame;
    Frame.Call call = frame.returnsTo().orElse(null);
    if (call == null
        || !at.get(Code.LINK).values().is(code.returnAddress(call.op()))
        || !at.get(Code.STACK_POINTER).values().is(frame.top())) {
      refuse(at, "this does not return to its caller with the stack as it was");
      return;
    }
    for (; frame != call.caller(); frame = frame.call().orElseThrow().caller()) {
      at.state.drop(frame);
    }
    moveStackPointer(at, call.stackPointer());
    at.enter(at.scope.within(call.caller()), call.op());
    next.goTo(at, call.op() + 1);
  }

  private static void moveStackPointer(Cursor at, long value) {
    Expr pointer = new Expr.Reg(Code.STACK_POINTER);
    at.assign(Code.STACK_POINTER, Commands.dependingOn(Exprs.constant(value), pointer.registers()));
  }

  /** The jump is a branch on the count register, one way for each address that it may hold. */
  void computed(Cursor at, boolean isCall) {
    Values values = at.get(Code.COUNT).values();
    Set<Long> targets = new TreeSet<>(values.anchors());
    if (!values.isExact()) {
      Executable executable = code.executable();
      executable
          .functionAt(code.line(at.op).address())
          .ifPresent(function -> targets.addAll(executable.labelsInData(function.extent())));
      targets.removeIf(target -> target != 0 && code.at(target) < 0);
      Expr isKnown = Targets.any(targets.stream().map(it -> isAt(COUNT, it)).toList());
      at.giveUpIf(
          at.reduce(Exprs.not(isKnown)), Builtins.limit("powercheck cannot tell where this jumps"));
    }
    if (targets.size() > 1) {
      at.assumptions.unrolling.noteChoice(at.scope);
    }
    boolean passesAddress = at.get(Code.CALLEE).values().equals(values);
    for (long target : targets) {
      Cursor taken = at.fork();
      if (!taken.assume(isAt(COUNT, target))) {
        continue;
      }
      if (!isCall && !code.isFunction(target)) {
        jump(taken, target);
        continue;
      }
      if (passesAddress && !taken.get(Code.CALLEE).values().isSingle()) {
        // The callee computes r2 from r12, in which the ABI has the caller put the same address.
        taken.giveUpIf(
            Exprs.not(isAt(CALLEE, target)),
            new Command.Unsupported("r12 does not hold the address that is called", false));
        taken.assign(Code.CALLEE, Commands.dependingOn(Exprs.constant(target), CALLEE.registers()));
      }
      call(taken, target, !isCall);
    }
  }

  private static Expr isAt(Expr register, long target) {
    return Exprs.apply(BinaryOp.EQUAL, register, target);
  }

  private boolean isInstruction(Cursor at, long target) {
    if (code.at(target) >= 0) {
      return true;
    }
    Optional<String> undefined = code.executable().undefinedAt(target);
    if (undefined.isPresent()) {
      at.emit(Code.undefined(undefined.get()));
    } else if (target == 0 || target == Bytes.GARBAGE) {
      at.claim(Exprs.ZERO, "a null or uninitialized function pointer is called");
    } else {
      refuse(at, "this goes to an address at which there is no instruction");
    }
    return false;
  }

  private static void refuse(Cursor at, String reason) {
    at.emit(new Command.Unsupported(reason, false));
  }
}
