package org.powercheck.syntax.automata;

import static org.powercheck.syntax.text.Exprs.apply;
import static org.powercheck.syntax.text.Exprs.not;
import static org.powercheck.syntax.text.Exprs.signedWord;

import java.util.List;
import java.util.OptionalLong;
import org.powercheck.program.Barrier;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Width;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Exprs;
import org.powercheck.syntax.text.InputLimits;
import org.powercheck.syntax.text.RegisterTable;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Spelling;
import org.powercheck.syntax.text.Token;

/** Reads one thread's commands. Expressions are prefix, over C {@code int} that wraps around. */
final class CommandParser {
  private static final List<String> VERBS =
      List.of(
          "read", "write", "local", "check", "noop", "mfence", "sync", "lwsync", "isync", "eieio",
          "lock", "unlock");

  private final Words in;
  private final Source source;
  private final RegisterTable registers;

  CommandParser(Words in, RegisterTable registers) {
    this.in = in;
    this.source = in.source();
    this.registers = registers;
  }

  /** Reads the operands of the command that starts with {@code verb}. */
  Command command(Token verb) throws SyntaxException {
    return switch (verb.lower()) {
      case "read" -> new Command.Load(target(), expression(0), Width.CELL, false);
      case "write" -> {
        Expr value = expression(0);
        yield new Command.Store(expression(0), value, Width.CELL);
      }
      case "local" -> new Command.Assign(target(), expression(0));
      case "check" -> new Command.Assume(expression(0));
      case "noop" -> new Command.Skip();
      case "mfence", "sync", "lock", "unlock" -> new Command.Fence(Barrier.SYNC);
      case "lwsync" -> new Command.Fence(Barrier.LWSYNC);
      case "isync" -> new Command.Fence(Barrier.ISYNC);
      case "eieio" -> new Command.Fence(Barrier.EIEIO);
      default ->
          throw source.error(
              verb, "unknown command " + verb.quoted() + Spelling.nearest(verb.lower(), VERBS));
    };
  }

  private int target() throws SyntaxException {
    return register(in.operand("a register"), "a register");
  }

  private int register(Token word, String what) throws SyntaxException {
    char first = word.text().charAt(0);
    boolean named = Character.isLetter(first) || first == '_' || first == '$';
    for (int i = 0; named && i < word.text().length(); i++) {
      named = "+-*/%^&|!=<>(),;".indexOf(word.text().charAt(i)) < 0;
    }
    if (!named) {
      throw source.expected(word.start(), what);
    }
    int index = registers.indexOf(word.text());
    InputLimits.checkRegisters(source, word.start(), registers.size());
    return index;
  }

  private Expr expression(int depth) throws SyntaxException {
    Token word = in.operand("an expression");
    InputLimits.check(source, word.start(), depth, InputLimits.NESTING, "levels in an expression");
    int inner = depth + 1;
    return switch (word.text()) {
      case "!" -> not(expression(inner));
      case "+" -> signedWord(binary(BinaryOp.ADD, inner));
      case "-" -> signedWord(binary(BinaryOp.SUBTRACT, inner));
      case "*" -> signedWord(binary(BinaryOp.MULTIPLY, inner));
      case "&" -> binary(BinaryOp.AND, inner);
      case "==" -> binary(BinaryOp.EQUAL, inner);
      case "!=" -> binary(BinaryOp.NOT_EQUAL, inner);
      case "<" -> binary(BinaryOp.LESS, inner);
      case "<=" -> binary(BinaryOp.LESS_OR_EQUAL, inner);
      case ">" -> not(binary(BinaryOp.LESS_OR_EQUAL, inner));
      case ">=" -> not(binary(BinaryOp.LESS, inner));
      case "&&" -> not(apply(BinaryOp.OR, not(expression(inner)), not(expression(inner))));
      case "||" -> apply(BinaryOp.NOT_EQUAL, binary(BinaryOp.OR, inner), 0);
      default -> leaf(word);
    };
  }

  private Expr binary(BinaryOp op, int depth) throws SyntaxException {
    return apply(op, expression(depth), expression(depth));
  }

  private Expr leaf(Token word) throws SyntaxException {
    OptionalLong number = word.number();
    if (number.isEmpty()) {
      return new Expr.Reg(register(word, "an int, a register or a prefix operator"));
    }
    long value = number.getAsLong();
    if (value != (int) value || (value < 0 && !word.text().startsWith("-"))) {
      throw source.error(word, word.quoted() + " does not fit a 32-bit int");
    }
    return Exprs.constant(value);
  }
}
