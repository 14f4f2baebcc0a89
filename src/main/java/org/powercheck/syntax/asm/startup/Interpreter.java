package org.powercheck.syntax.asm.startup;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Location;
import org.powercheck.syntax.asm.code.Code;
import org.powercheck.syntax.asm.code.Op;
import org.powercheck.syntax.asm.memory.AddressSpace;
import org.powercheck.syntax.asm.memory.Frame;
import org.powercheck.syntax.asm.memory.Layout;
import org.powercheck.syntax.asm.memory.Origin;
import org.powercheck.syntax.asm.memory.Region;

/**
 * Runs {@code main} on bytes. It takes no step that has two outcomes, fails or is in any way
 * unusual: it stops before it, and leaves it to those who follow every path.
 */
final class Interpreter {
  private static final int DEEPEST_CALL = 200;
  private static final int LONGEST_RETRY = 64;

  private final Code code;
  private final AddressSpace space;
  private final long handle;
  private final long[] registers;
  private final List<Startup.Spawned> spawned = new ArrayList<>();
  private final LongIntHashMap lastRead = new LongIntHashMap();
  private final LongIntHashMap lastWritten = new LongIntHashMap();
  private Frame frame;
  private int op;
  private int depth;
  private long steps;
  private int created;
  private @Nullable Location reserved;
  private long reservedAtStep;

  Interpreter(Code code) {
    this.code = code;
    space = code.executable().load();
    op = code.library("__start_main");
    handle = space.newThread(0);
    frame = space.firstFrame(0, op);
    registers = new long[code.registers()];
    registers[Code.STACK_POINTER] = frame.top();
    registers[Code.THREAD_POINTER] = handle + Layout.THREAD_POINTER;
  }

  AddressSpace space() {
    return space;
  }

  Origin here() {
    return new Origin(frame, op);
  }

  long register(int index) {
    return registers[index];
  }

  long handle() {
    return handle;
  }

  List<Startup.Spawned> spawned() {
    return spawned;
  }

  /** Returns how many calls of {@code pthread_create} have returned. */
  int created() {
    return created;
  }

  long steps() {
    return steps;
  }

  /** Returns the steps so far, less those since a {@code lwarx} that is still to be used. */
  long stepsBeforeReservation() {
    return reserved == null ? steps : reservedAtStep;
  }

  int threadsAtLastAccess(long address, boolean onlyWrites) {
    return Math.max(lastWritten.get(address), onlyWrites ? 0 : lastRead.get(address));
  }

  /** Takes a step, or returns false and changes nothing. */
  boolean step() {
    code.executable().source(false).checkStop();
    Op next = code.op(op);
    boolean taken;
    if (next instanceof Op.Plain plain) {
      taken = execute(plain.command()) && goTo(op + 1);
    } else if (next instanceof Op.Peek peek) {
      taken = execute(peek.load()) && goTo(op + 1);
    } else if (next instanceof Op.Builtin builtin) {
      taken = builtin(builtin) && goTo(op + 1);
    } else if (next instanceof Op.Call call) {
      taken = call(call.target(), call.isTail());
    } else if (next instanceof Op.Computed computed) {
      long target = registers[Code.COUNT];
      taken =
          (computed.isCall() || code.isFunction(target))
              ? call(target, !computed.isCall())
              : goTo(code.at(target));
    } else {
      taken = next instanceof Op.Return ? leave() : goTo(afterBranch(op, registers));
    }
    steps += taken ? 1 : 0;
    return taken;
  }

  /** Returns where a branch leads, or -1 for any other operation. */
  private int afterBranch(int from, long[] values) {
    if (code.op(from) instanceof Op.If test) {
      return from + (evaluate(test.condition(), values) != 0 ? 1 : 2);
    }
    return code.op(from) instanceof Op.Jump jump ? code.at(jump.target()) : -1;
  }

  private boolean goTo(int target) {
    op = target < 0 ? op : target;
    return target >= 0;
  }

  private boolean call(long target, boolean isTail) {
    int entry = code.at(target);
    if (entry < 0 || depth >= DEEPEST_CALL) {
      return false;
    }
    depth++;
    frame = space.enter(new Frame.Call(frame, op, entry, registers[Code.STACK_POINTER], isTail));
    registers[Code.STACK_POINTER] = frame.top();
    return goTo(entry);
  }

  private boolean leave() {
    Frame.Call call = frame.returnsTo().orElse(null);
    if (call == null
        || registers[Code.LINK] != code.returnAddress(call.op())
        || registers[Code.STACK_POINTER] != frame.top()) {
      return false;
    }
    for (; frame != call.caller(); depth--) {
      frame = frame.call().orElseThrow().caller();
    }
    registers[Code.STACK_POINTER] = call.stackPointer();
    created = spawned.size();
    return goTo(call.op() + 1);
  }

  private boolean execute(Command command) {
    if (command instanceof Command.Assign assign) {
      registers[assign.target()] = evaluate(assign.value(), registers);
      frame.noteStackPointer(registers[Code.STACK_POINTER]);
      return true;
    }
    if (command instanceof Command.Assume assume) {
      return evaluate(assume.condition(), registers) != 0;
    }
    if (!(command instanceof Command.Access access)) {
      return command instanceof Command.Fence;
    }
    long address = space.canonical(evaluate(access.address(), registers));
    int size = access.width().span();
    if (!space.isValid(address) || isFreed(address)) {
      return false;
    }
    Location location = new Location(address, access.width());
    if (access instanceof Command.Load load) {
      registers[load.target()] = read(address, size);
      if (load.reserve()) {
        reserved = location;
        reservedAtStep = steps;
      }
      return true;
    }
    if (access instanceof Command.StoreConditional store
        && !(location.equals(reserved) && retriesAfterFailure(store.flag()))) {
      return false;
    }
    write(address, size, evaluate(((Command.Write) access).value(), registers));
    if (access instanceof Command.Store store) {
      frame.noteStore(address, store);
    } else {
      registers[access.writes().orElseThrow()] = 1;
      reserved = null;
    }
    return true;
  }

  /** Whether a failure of the {@code stwcx.} here only leads back to it, with nothing changed. */
  private boolean retriesAfterFailure(int flag) {
    long[] values = registers.clone();
    values[flag] = 0;
    Location again = null;
    int at = op + 1;
    for (int count = 0; count < LONGEST_RETRY && at >= 0 && at != op; count++) {
      if (!(code.op(at) instanceof Op.Plain plain)) {
        at = afterBranch(at, values);
        continue;
      }
      at++;
      if (plain.command() instanceof Command.Assign assign) {
        values[assign.target()] = evaluate(assign.value(), values);
      } else if (plain.command() instanceof Command.Access access) {
        long address = space.canonical(evaluate(access.address(), values));
        long present = read(address, access.width().span());
        if (access instanceof Command.Load load) {
          values[load.target()] = present;
          again = load.reserve() ? new Location(address, load.width()) : again;
        } else if (!(access instanceof Command.Store store)
            || store.width().truncate(evaluate(store.value(), values)) != present) {
          return false;
        }
      }
    }
    values[flag] = registers[flag];
    return at == op && Objects.equals(again, reserved) && Arrays.equals(values, registers);
  }

  private boolean builtin(Op.Builtin builtin) {
    long argument = registers[Code.ARGUMENT];
    switch (builtin) {
      case ALLOCATE, ALLOCATE_ZEROED -> {
        if (Long.compareUnsigned(argument, Layout.LARGEST_OBJECT) > 0) {
          return false;
        }
        boolean zeroed = builtin == Op.Builtin.ALLOCATE_ZEROED;
        registers[Code.ARGUMENT] = space.allocate(argument, zeroed, here());
      }
      case MEASURE, FREE -> {
        if (!space.isBlock(argument) || isFreed(argument)) {
          return false;
        }
        if (builtin == Op.Builtin.FREE) {
          write(Layout.regionOf(argument), 1, 1);
        } else {
          registers[Op.Builtin.SIZE] = space.extentOf(argument).orElseThrow().end() - argument;
        }
      }
      case SPAWN -> {
        long thread = space.newThread(spawned.size() + 1);
        spawned.add(
            new Startup.Spawned(
                thread,
                registers[Op.Builtin.FUNCTION],
                registers[Op.Builtin.THREAD_ARGUMENT],
                here()));
        registers[Op.Builtin.NEW_THREAD] = thread;
        reserved = null;
      }
      default -> {
        return (builtin == Op.Builtin.ASSUME || builtin == Op.Builtin.CLAIM) && argument != 0;
      }
    }
    return true;
  }

  private boolean isFreed(long address) {
    return space.regionAt(address) instanceof Region.Block
        && read(Layout.regionOf(address), 1) != 0;
  }

  private long read(long address, int size) {
    note(lastRead, address, size);
    return space.bytes().read(address, size);
  }

  private void write(long address, int size, long value) {
    note(lastWritten, address, size);
    space.bytes().write(address, size, value);
  }

  private void note(LongIntHashMap last, long address, int size) {
    for (int offset = 0; created > 0 && offset < size; offset++) {
      last.put(address + offset, created);
    }
  }

  private static long evaluate(Expr expr, long[] values) {
    return expr.evaluate(register -> values[register]);
  }
}
