package org.powercheck.syntax.automata;

import static org.powercheck.syntax.text.Exprs.apply;
import static org.powercheck.syntax.text.Exprs.not;
import static org.powercheck.syntax.text.Exprs.signedWord;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;
import org.powercheck.program.Barrier;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Command;
import org.powercheck.program.Expr;
import org.powercheck.program.Width;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.ppc.Barriers;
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
  private static final Set<String> OPERATORS =
      Set.of("!", "+", "-", "*", "&", "==", "!=", "<", "<=", ">", ">=", "&&", "||");
  private static final Pattern PUNCTUATION = Pattern.compile("[-+*/%^&|~!=<>(),;]");

  private final Words in;
  private final Source source;
  private final RegisterTable registers;
  private final Set<String> set = new HashSet<>();
  private final Map<String, Token> mentions = new LinkedHashMap<>();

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
      case "mfence", "lock", "unlock" -> new Command.Fence(Barrier.SYNC);
      default -> new Command.Fence(Barriers.named(verb.lower()).orElseThrow(() -> unknown(verb)));
    };
  }

  private SyntaxException unknown(Token verb) {
    String advice =
        verb.isInAnyCase("cas")
            ? "; write it as a read, a check and a write between 'lock' and 'unlock'"
            : Spelling.nearest(verb.lower(), VERBS);
    return source.error(verb, "unknown command " + verb.quoted() + advice);
  }

  private int target() throws SyntaxException {
    Token word = in.operand("a register");
    if (word.number().isPresent() || OPERATORS.contains(word.text())) {
      throw source.expected(word.start(), "a register");
    }
    set.add(word.text());
    return register(word);
  }

  private int register(Token word) throws SyntaxException {
    mentions.putIfAbsent(word.text(), word);
    int index = registers.indexOf(word.text());
    InputLimits.checkRegisters(source, word.start(), registers.size());
    return index;
  }

  /**
   * Any word can name a register. But {@code r+1} or {@code /}, if the thread never sets it, was
   * meant as something else, and must not quietly be 0.
   */
  void refuseFalseRegisters() throws SyntaxException {
    for (Token word : mentions.values()) {
      if (!set.contains(word.text()) && looksLikeNoName(word.text())) {
        throw source.expected(word.start(), "an int, a register or a prefix operator");
      }
    }
  }

  private boolean looksLikeNoName(String word) {
    return word.contains("#")
        || Character.isDigit(word.charAt(0))
        || PUNCTUATION
            .splitAsStream(word)
            .allMatch(
                part -> part.isEmpty() || Character.isDigit(part.charAt(0)) || set.contains(part));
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
      return new Expr.Reg(register(word));
    }
    long value = number.getAsLong();
    if (value != (int) value || (value < 0 && !word.text().startsWith("-"))) {
      throw source.error(word, word.quoted() + " does not fit a 32-bit int");
    }
    return Exprs.constant(value);
  }
}
