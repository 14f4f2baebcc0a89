package org.powercheck.syntax.asm.code;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.asm.link.Executable;
import org.powercheck.syntax.asm.values.Commands;
import org.powercheck.syntax.asm.values.Simplifier;
import org.powercheck.syntax.ppc.BranchKind;
import org.powercheck.syntax.ppc.Dialect;
import org.powercheck.syntax.ppc.Emitter;
import org.powercheck.syntax.ppc.ThreadNeeds;
import org.powercheck.syntax.ppc.Translator;
import org.powercheck.syntax.ppc.WrittenInstruction;
import org.powercheck.syntax.text.Exprs;
import org.powercheck.syntax.text.RegisterTable;
import org.powercheck.syntax.text.Token;

/**
 * Turns instructions into operations. One that is not understood becomes an operation that refuses
 * the program, so that it matters only if a run gets to it.
 */
public final class Decoder implements Emitter {
  private static final int GENERAL_REGISTERS = 32;

  private final Executable executable;
  private final RegisterTable registers = new RegisterTable();
  private final List<Op> ops = new ArrayList<>();
  private final List<Executable.Line> lines = new ArrayList<>();
  private final Map<Long, Integer> byAddress = new HashMap<>();
  private Executable.Line line;

  private Decoder(Executable executable) {
    this.executable = executable;
    line = executable.lines().get(0);
    for (int number = 0; number < GENERAL_REGISTERS; number++) {
      registers.indexOf("r" + number);
    }
    registers.indexOf("lr");
    registers.indexOf("ctr");
  }

  /** Decodes the whole program. */
  public static Code decode(Executable executable) {
    ThreadNeeds needs = new ThreadNeeds();
    Code first = new Decoder(executable).run(needs);
    return needs.isEmpty() ? first : new Decoder(executable).run(needs);
  }

  private Code run(ThreadNeeds needs) {
    Dialect dialect =
        new Dialect() {
          @Override
          public OptionalLong valueOf(Token operand) throws SyntaxException {
            return OptionalLong.of(executable.valueOf(line, operand));
          }
        };
    Translator user = new Translator(executable.source(false), dialect, this, needs);
    Translator library = new Translator(executable.source(true), dialect, this, needs);
    List<Executable.Line> sorted = new ArrayList<>(executable.lines());
    sorted.sort(Comparator.comparingLong(Executable.Line::address));
    for (int index = 0; index < sorted.size(); index++) {
      line = sorted.get(index);
      int first = ops.size();
      byAddress.put(line.address(), first);
      NumberedOperands operands = new NumberedOperands(executable, line, this);
      try {
        if (line.inLibrary() && line.instruction().mnemonic().text().startsWith("_")) {
          builtin(line.instruction(), library);
        } else if (!VectorMoves.translate(operands) && !ByteInstructions.translate(operands)) {
          (line.inLibrary() ? library : user).translate(line.instruction());
        }
      } catch (SyntaxException notUnderstood) {
        ops.subList(first, ops.size()).clear();
        refuse(String.valueOf(notUnderstood.getMessage()));
      }
      long following = line.address() + Integer.BYTES;
      if (index + 1 == sorted.size() || sorted.get(index + 1).address() != following) {
        refuse("what follows this instruction is data, or the end of the code");
      }
      lines.addAll(Collections.nCopies(ops.size() - first, line));
    }
    return new Code(executable, ops, lines, byAddress, registers.size());
  }

  private void builtin(WrittenInstruction written, Translator library) throws SyntaxException {
    String name = written.mnemonic().text().substring(1);
    switch (name) {
      case "either" -> {
        ops.add(new Op.Either());
        ops.add(new Op.Jump(executable.valueOf(line, written.lastOperand()), false));
      }
      case "idle" -> ops.add(new Op.Jump(executable.valueOf(line, written.lastOperand()), true));
      case "any" -> ops.add(new Op.Any((int) executable.valueOf(line, written.lastOperand())));
      case "fail" -> fail(written.lastOperand().text().replace("\"", ""));
      case "refuse" -> refuse(written.lastOperand().text().replace("\"", ""));
      case "peek" -> {
        Token load = new Token("lwz", written.start());
        library.translate(new WrittenInstruction(load, written.operands(), true, written.end()));
        Op.Plain plain = (Op.Plain) ops.remove(ops.size() - 1);
        ops.add(new Op.Peek((Command.Load) plain.command()));
      }
      default -> ops.add(Op.Builtin.valueOf(name.toUpperCase(Locale.ROOT)));
    }
  }

  @Override
  public Expr.Reg register(String name) {
    return new Expr.Reg(registers.indexOf(name));
  }

  @Override
  public void emit(Command command) {
    ops.add(new Op.Plain(Commands.map(command, Simplifier::withoutRotations)));
  }

  @Override
  public void branch(BranchKind kind, Optional<Token> label, Optional<Expr> condition)
      throws SyntaxException {
    if (kind == BranchKind.CALL || kind == BranchKind.COMPUTED_CALL) {
      emit(new Command.Assign(Code.LINK, Exprs.constant(line.address() + Integer.BYTES)));
    }
    condition.ifPresent(test -> ops.add(new Op.If(test)));
    ops.add(
        switch (kind) {
          case JUMP, CALL -> direct(label.orElseThrow(), kind == BranchKind.CALL);
          case RETURN -> new Op.Return();
          case COMPUTED_JUMP, COMPUTED_CALL -> new Op.Computed(kind == BranchKind.COMPUTED_CALL);
        });
  }

  private Op direct(Token label, boolean isCall) throws SyntaxException {
    long target = executable.valueOf(line, label);
    Optional<String> undefined = executable.undefinedAt(target);
    if (undefined.isPresent()) {
      return new Op.Halt(Code.undefined(undefined.get()));
    }
    Optional<Executable.Symbol> callee =
        executable.functionAt(target).filter(it -> it.extent().start() == target);
    boolean leaves = callee.isPresent() && !callee.get().extent().contains(line.address());
    // A label at the very start of a function is not the function: it has no second entry.
    long entry = label.text().startsWith(".") ? target : executable.localEntry(target);
    return isCall || leaves ? new Op.Call(entry, !isCall) : new Op.Jump(entry, false);
  }

  @Override
  public void trap(Token mnemonic, Expr condition) {
    ops.add(new Op.If(condition));
    fail("a trap instruction fires");
  }

  private void fail(String message) {
    ops.add(new Op.Halt(new Command.Assert(Exprs.ZERO, message, true)));
  }

  private void refuse(String reason) {
    ops.add(new Op.Halt(new Command.Unsupported(reason, false)));
  }
}
