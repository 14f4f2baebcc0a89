package org.powercheck.power;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.powercheck.program.Barrier;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Instruction;
import org.powercheck.program.Memory;
import org.powercheck.program.Program;
import org.powercheck.program.Register;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.program.Width;

/** A shorthand for straight-line programs, one word an instruction, and for their computations. */
public final class Sketch {
  private Sketch() {}

  /**
   * Reads threads separated by {@code |}. {@code Wx} stores 1, {@code Rx} loads, {@code Lx} is a
   * lwarx, {@code Sx} a stwcx. and {@code Bx} a byte load. A suffix {@code +a0} or {@code +d0}
   * makes the address or value depend on instruction 0. {@code ctrl0} assumes something true of
   * instruction 0's result, and {@code is0=1} assumes its value. Barriers go by their names.
   */
  public static Program program(String text) {
    List<ThreadAutomaton> threads = new ArrayList<>();
    for (String thread : text.split("\\|")) {
      List<Instruction> instructions = new ArrayList<>();
      List<Register> registers = new ArrayList<>();
      for (String word : thread.trim().split(" +")) {
        int index = instructions.size();
        registers.add(new Register("r" + index, 0));
        instructions.add(
            new Instruction(
                index, index + 1, command(word, index), new SourceSpan(index + 1, 1, word)));
      }
      int end = instructions.size();
      threads.add(
          new ThreadAutomaton("P" + threads.size(), end + 1, registers, instructions, Set.of(end)));
    }
    return new Program(text, threads, Memory.ZERO);
  }

  private static Command command(String word, int index) {
    if (word.startsWith("ctrl")) {
      Expr register = new Expr.Reg(Integer.parseInt(word.substring(4)));
      return new Command.Assume(new Expr.Binary(BinaryOp.EQUAL, register, register));
    }
    if (word.contains("=")) {
      String[] sides = word.substring(2).split("=");
      return new Command.Assume(
          new Expr.Binary(
              BinaryOp.EQUAL,
              new Expr.Reg(Integer.parseInt(sides[0])),
              new Expr.Const(Long.parseLong(sides[1]))));
    }
    if (Character.isLowerCase(word.charAt(0))) {
      return new Command.Fence(Barrier.valueOf(word.toUpperCase(Locale.ROOT)));
    }
    Expr address = dependent(8L * word.charAt(1), word, "+a");
    Expr value = dependent(1, word, "+d");
    return switch (word.charAt(0)) {
      case 'W' -> new Command.Store(address, value, Width.WORD);
      case 'S' -> new Command.StoreConditional(index, address, value, Width.WORD);
      case 'B' -> new Command.Load(index, address, Width.BYTE, false);
      default -> new Command.Load(index, address, Width.WORD, word.charAt(0) == 'L');
    };
  }

  private static Expr dependent(long value, String word, String suffix) {
    int at = word.indexOf(suffix);
    if (at < 0) {
      return new Expr.Const(value);
    }
    Expr register = new Expr.Reg(word.charAt(at + 2) - '0');
    return new Expr.Binary(
        BinaryOp.ADD, new Expr.Const(value), new Expr.Binary(BinaryOp.XOR, register, register));
  }

  /**
   * Reads events of instruction {@code t.i}, with {@code /} between parts: {@code Ft.i} fetches,
   * {@code Lt.i<u.j} and {@code Lt.i<init} satisfy, {@code Ct.i} and {@code Ct.i=key} commit,
   * {@code Pt.i>u} propagates and {@code At.i} acknowledges. A {@code !} after a commit adds the
   * propagation to the own thread. Without any fetch, everything is fetched first.
   */
  static Computation computation(Program program, String script) {
    List<List<Event>> parts = new ArrayList<>();
    for (String text : script.split("/")) {
      List<Event> part = new ArrayList<>();
      if (parts.isEmpty() && !script.contains("F")) {
        for (int thread = 0; thread < program.threads().size(); thread++) {
          for (int i = 0; i < program.threads().get(thread).instructions().size(); i++) {
            part.add(new Event.Fetch(new Occurrence(thread, i), i));
          }
        }
      }
      for (String word : text.trim().split(" +")) {
        if (!word.isEmpty()) {
          addEvents(program, word, part);
        }
      }
      parts.add(part);
    }
    return new Computation(parts);
  }

  private static void addEvents(Program program, String word, List<Event> into) {
    Occurrence of = occurrence(word.substring(1));
    String rest = word.substring(4).replace("!", "");
    into.add(
        switch (word.charAt(0)) {
          case 'F' -> new Event.Fetch(of, of.index());
          case 'L' -> new Event.Load(of, address(program, of), occurrence(rest.substring(1)));
          case 'P' -> new Event.Propagate(of, Integer.parseInt(rest.substring(1)));
          case 'A' -> new Event.Acknowledge(of);
          default ->
              rest.isEmpty()
                  ? new Event.Commit(of)
                  : new Event.CommitStore(
                      of, address(program, of), Long.parseLong(rest.substring(1)));
        });
    if (word.endsWith("!")) {
      into.add(new Event.Propagate(of, of.thread()));
    }
  }

  private static Occurrence occurrence(String text) {
    return text.startsWith("init")
        ? Occurrence.INITIAL
        : new Occurrence(text.charAt(0) - '0', text.charAt(2) - '0');
  }

  private static long address(Program program, Occurrence of) {
    Instruction instruction = program.threads().get(of.thread()).instructions().get(of.index());
    return 8L * instruction.source().text().charAt(1);
  }
}
