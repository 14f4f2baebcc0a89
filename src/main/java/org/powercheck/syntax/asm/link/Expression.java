package org.powercheck.syntax.asm.link;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.BinaryOp;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.InputLimits;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/**
 * The value of an operand such as {@code lock@toc@l+4}, by the GNU assembler's rules.
 *
 * @param modifiers all that follows an {@code @}, such as {@code @toc@l}. Wherever it stands, it
 *     applies to the whole value
 */
record Expression(long value, String modifiers) {
  /** The binary operators, from those that bind least to those that bind most. */
  private static final List<List<String>> LEVELS =
      List.of(List.of("+", "-"), List.of("|", "&", "^"), List.of("*", "/", "%", "<<", ">>"));

  /** Gives names their values. */
  interface Names {
    long valueOf(Token name) throws SyntaxException;
  }

  static Expression evaluate(Source source, Token operand, Names names) throws SyntaxException {
    Parser parser = new Parser(source, operand, names);
    long value = parser.binary(0);
    if (parser.peek() != 0) {
      throw parser.unexpected();
    }
    return new Expression(value, parser.modifiers.toString());
  }

  private static final class Parser {
    private final Source source;
    private final Token operand;
    private final Names names;
    private final String text;
    private final StringBuilder modifiers = new StringBuilder();
    private int at;
    private int depth;

    Parser(Source source, Token operand, Names names) {
      this.source = source;
      this.operand = operand;
      this.names = names;
      text = operand.text();
    }

    long binary(int level) throws SyntaxException {
      if (level == LEVELS.size()) {
        long value = unary();
        while (peek() == '@') {
          at++;
          modifiers.append('@').append(word().lower());
        }
        return value;
      }
      long value = binary(level + 1);
      for (String op = operator(level); op != null; op = operator(level)) {
        value = apply(op, value, binary(level + 1));
      }
      return value;
    }

    private @Nullable String operator(int level) {
      peek();
      for (String op : LEVELS.get(level)) {
        if (text.startsWith(op, at)) {
          at += op.length();
          return op;
        }
      }
      return null;
    }

    private long apply(String op, long left, long right) throws SyntaxException {
      if (right == 0 && (op.equals("/") || op.equals("%"))) {
        throw source.error(operand, "this divides by 0");
      }
      return switch (op) {
        case "+" -> left + right;
        case "-" -> left - right;
        case "|" -> left | right;
        case "&" -> left & right;
        case "^" -> left ^ right;
        case "*" -> left * right;
        case "/" -> left / right;
        case "%" -> left % right;
        case "<<" -> BinaryOp.SHIFT_LEFT.apply(left, right);
        default -> BinaryOp.SHIFT_RIGHT_UNSIGNED.apply(left, right);
      };
    }

    private long unary() throws SyntaxException {
      char first = peek();
      if ("+-~(".indexOf(first) < 0) {
        return atom(word());
      }
      InputLimits.check(source, operand.start(), ++depth, InputLimits.NESTING, "levels");
      at++;
      long value = first == '(' ? binary(0) : unary();
      if (first == '(') {
        if (peek() != ')') {
          throw unexpected();
        }
        at++;
      }
      depth--;
      return first == '-' ? -value : first == '~' ? ~value : value;
    }

    private long atom(Token word) throws SyntaxException {
      String digits = word.lower();
      if (!Character.isDigit(digits.charAt(0)) || Symbols.isLocalReference(digits)) {
        return names.valueOf(word);
      }
      int radix = digits.startsWith("0x") ? 16 : digits.startsWith("0b") ? 2 : 0;
      try {
        return radix != 0
            ? Long.parseUnsignedLong(digits.substring(2), radix)
            : Long.parseUnsignedLong(digits, digits.startsWith("0") ? 8 : 10);
      } catch (NumberFormatException notANumber) {
        throw source.error(word, word.quoted() + " is not a number of at most 64 bits");
      }
    }

    private Token word() throws SyntaxException {
      int start = at;
      while (at < text.length() && StatementScanner.isSymbolPart(text.charAt(at))) {
        at++;
      }
      if (at == start) {
        throw unexpected();
      }
      return new Token(text.substring(start, at), operand.start() + start);
    }

    char peek() {
      while (at < text.length() && Source.isSpace(text.charAt(at))) {
        at++;
      }
      return at < text.length() ? text.charAt(at) : 0;
    }

    SyntaxException unexpected() {
      return source.error(
          operand.start() + at, "expected a number or a symbol, found " + operand.quoted());
    }
  }
}
