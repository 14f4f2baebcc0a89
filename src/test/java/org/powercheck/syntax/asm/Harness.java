package org.powercheck.syntax.asm;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.Checker;
import org.powercheck.check.Property;
import org.powercheck.check.PropertyResult;
import org.powercheck.check.Status;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Source;

/**
 * Writes a small program in assembly. Statements are separated by semicolons, and may be these:
 *
 * <ul>
 *   <li>{@code addr 3,x} puts an address in a register;
 *   <li>{@code get 3,x} and {@code put 3,x} load and store a word, and {@code set x,1} a constant;
 *   <li>{@code spawn f,0} starts a thread and keeps its handle in slot 0, and {@code join 0} joins;
 *   <li>{@code expect 3,1} aborts unless r3 is 1.
 * </ul>
 *
 * <p>The words x, y, a and b, and the 64 bytes at m, c and p, are 0 at first.
 */
final class Harness {
  private final StringBuilder text = new StringBuilder();

  /** Makes a program whose main runs the threads, joins them, and then runs {@code last}. */
  static Harness threads(String last, String... threads) {
    Harness harness = new Harness();
    StringBuilder spawns = new StringBuilder();
    StringBuilder joins = new StringBuilder();
    for (int i = 0; i < threads.length; i++) {
      harness.function("t" + i, threads[i]);
      spawns.append("spawn t" + i + "," + i + ";");
      joins.append("join " + i + ";");
    }
    return harness.function("main", spawns + joins.toString() + last);
  }

  static Harness main(String body) {
    return new Harness().function("main", body);
  }

  /** Adds a function, which may use r30, r31, and the 64 bytes at 32(1). */
  Harness function(String name, String body) {
    text.append(".text\n.type " + name + ",@function\n" + name + ":\n");
    text.append("mflr 0; std 0,16(1); std 31,-8(1); std 30,-16(1); stdu 1,-192(1)\n");
    for (String statement : body.split(";", -1)) {
      text.append(expand(statement)).append('\n');
    }
    text.append("addi 1,1,192; ld 31,-8(1); ld 30,-16(1); ld 0,16(1); mtlr 0; blr\n");
    return this;
  }

  private static String expand(String statement) {
    return statement
        .replaceAll("spawn (\\w+),(\\d+)", "addi 3,1,96+8*$2; li 4,0; addr 5,$1; bl pthread_create")
        .replaceAll("join (\\d+)", "ld 3,96+8*$1(1); li 4,0; bl pthread_join")
        .replaceAll("\\bset ([\\w+]+),(-?\\d+)", "li 0,$2; put 0,$1")
        .replaceAll("addr (\\d+),([\\w+]+)", "addis $1,2,$2@toc@ha; addi $1,$1,$2@toc@l")
        .replaceAll("get (\\d+),([\\w+]+)", "addis 11,2,$2@toc@ha; lwz $1,$2@toc@l(11)")
        .replaceAll("put (\\d+),([\\w+]+)", "addis 11,2,$2@toc@ha; stw $1,$2@toc@l(11)")
        .replaceAll("expect (\\d+),(-?\\d+)", "cmpwi $1,$2; beq .+8; bl abort");
  }

  Harness raw(String lines) {
    text.append(lines).append('\n');
    return this;
  }

  Program program() throws SyntaxException {
    String globals =
        ".lcomm x,4,4; .lcomm y,4,4; .lcomm a,4,4; .lcomm b,4,4\n"
            + ".lcomm m,64,8; .lcomm c,64,8; .lcomm p,64,8\n";
    return AsmReader.parse("test", new Source(text + globals));
  }

  /** Returns a thread's commands of a kind. */
  <C extends Command> List<C> commands(int thread, Class<C> kind) throws SyntaxException {
    List<C> found = new ArrayList<>();
    for (Instruction instruction : program().threads().get(thread).instructions()) {
      if (kind.isInstance(instruction.command())) {
        found.add(kind.cast(instruction.command()));
      }
    }
    return found;
  }

  PropertyResult check(Property property) throws SyntaxException {
    CheckOptions options =
        CheckOptions.defaults()
            .withTimeout(Duration.ofMinutes(10))
            .withProperties(Set.of(property));
    try (Checker checker = new Checker()) {
      CheckResult result = checker.check(program(), options);
      return result.onPower(property).orElseThrow();
    }
  }

  Status assertions() throws SyntaxException {
    return check(Property.ASSERTIONS).status();
  }

  Status liveness() throws SyntaxException {
    return check(Property.LIVENESS).status();
  }

  /** Returns the messages of the assertions that are left, having checked that one fails. */
  List<String> failures() throws SyntaxException {
    if (assertions() != Status.FAIL) {
      return List.of();
    }
    return program().threads().stream()
        .flatMap(thread -> thread.instructions().stream())
        .filter(instruction -> instruction.command() instanceof Command.Assert)
        .map(instruction -> ((Command.Assert) instruction.command()).message())
        .toList();
  }
}
