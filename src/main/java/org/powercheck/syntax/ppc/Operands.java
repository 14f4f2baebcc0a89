package org.powercheck.syntax.ppc;

import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.powercheck.program.Expr;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Exprs;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** The operands of one instruction. Each method takes the next one, as the kind that it names. */
final class Operands {
  private static final List<String> BIT_NAMES = List.of("lt", "gt", "eq", "so");

  private final Source source;
  private final WrittenInstruction instruction;
  private final Dialect dialect;
  private final Emitter thread;
  private int next;
  private boolean tookBase;
  private boolean sawNamed;
  private int bareOffset = -1;

  Operands(Source source, WrittenInstruction instruction, Dialect dialect, Emitter thread) {
    this.source = source;
    this.instruction = instruction;
    this.dialect = dialect;
    this.thread = thread;
  }

  Token mnemonic() {
    return instruction.mnemonic();
  }

  int remaining() {
    return instruction.operands().size() - next;
  }

  Token token(String kind) throws SyntaxException {
    if (remaining() == 0) {
      throw source.error(
          instruction.end(), instruction.mnemonic().quoted() + " needs another operand: " + kind);
    }
    return instruction.operands().get(next++);
  }

  /** Takes a general register, and returns its name. */
  String registerName() throws SyntaxException {
    Token token = token("a register");
    String name = token.lower();
    if (name.startsWith("%")) {
      name = name.substring(1);
      if (name.isEmpty()) {
        throw wrong(token, "a register");
      }
      // To herd %r1 is symbolic, and to an assembler it is r1. The initial state tells which.
      boolean general = RegisterNames.generalNumber(name).isPresent();
      return general && !dialect.isSymbolicRegister(token.text()) ? name : token.text();
    }
    if (RegisterNames.generalNumber(name).isPresent()) {
      sawNamed = true;
      return name;
    }
    OptionalInt bare = RegisterNames.numberAfter("", name, RegisterNames.GENERAL_COUNT);
    if (bare.isEmpty()) {
      throw wrong(token, "a register, r0 to r31");
    }
    bareOffset = token.start();
    return RegisterNames.general(bare.getAsInt());
  }

  /** Takes a general register, to be read or written. */
  Expr.Reg register() throws SyntaxException {
    return thread.register(registerName());
  }

  /** Takes a register in a position where r0 stands for the number 0. */
  Expr registerOrZero() throws SyntaxException {
    if (acceptZero()) {
      return Exprs.ZERO;
    }
    String name = registerName();
    return name.equals("r0") ? Exprs.ZERO : thread.register(name);
  }

  /** Takes the base in {@code 4(r2)}. */
  Expr base() throws SyntaxException {
    tookBase = true;
    if (!dialect.addsR0AsBase()) {
      return registerOrZero();
    }
    return acceptZero() ? Exprs.ZERO : register();
  }

  private boolean acceptZero() {
    boolean zero = remaining() > 0 && instruction.operands().get(next).is("0");
    next += zero ? 1 : 0;
    return zero;
  }

  /** Takes a number of any size, as herd does. */
  long immediate() throws SyntaxException {
    return immediate(Long.MIN_VALUE, Long.MAX_VALUE);
  }

  long immediate(long least, long most) throws SyntaxException {
    Token token = token("a number");
    OptionalLong value = dialect.valueOf(token);
    if (value.isEmpty()) {
      throw wrong(token, "a number");
    }
    if (value.getAsLong() < least || value.getAsLong() > most) {
      throw wrong(token, "a number from " + least + " to " + most);
    }
    return value.getAsLong();
  }

  /** Takes a number from 0 to {@code limit - 1}. */
  int below(int limit) throws SyntaxException {
    return (int) immediate(0, limit - 1L);
  }

  /** Takes a last operand, if there is one, that is below {@code limit} and changes nothing. */
  void skipOptional(int limit) throws SyntaxException {
    if (remaining() > 0) {
      below(limit);
    }
  }

  /** Takes the 16 bits that {@code lis} and its kin shift left, signed or not. */
  long upperHalf(boolean signed) throws SyntaxException {
    long half = immediate(signed ? Short.MIN_VALUE : 0, 0xffff);
    return (signed ? (short) half : half) << Short.SIZE;
  }

  /** Takes a number with or without a prefix, as in {@code cr7} and {@code 7}. */
  int numbered(String prefix, int limit) throws SyntaxException {
    String kind = prefix + "0 to " + prefix + (limit - 1);
    Token token = token(kind);
    String name = token.lower().replace("%", "");
    OptionalInt number =
        RegisterNames.numberAfter(name.startsWith(prefix) ? prefix : "", name, limit);
    if (number.isEmpty()) {
      throw wrong(token, kind);
    }
    return number.getAsInt();
  }

  /** Takes a field of the condition register if more operands remain than {@code after}. */
  int optionalField(int after) throws SyntaxException {
    return remaining() > after ? numbered("cr", ConditionRegister.FIELDS) : 0;
  }

  /** Takes a bit of the condition register: {@code 30}, {@code eq} or {@code 4*cr7+eq}. */
  int conditionBit() throws SyntaxException {
    String kind = "a condition bit, such as 2 or 4*cr7+eq";
    Token token = token(kind);
    String text = token.lower().replace("%", "").replace("un", "so");
    OptionalInt number = RegisterNames.numberAfter("", text, Integer.SIZE);
    if (number.isPresent()) {
      return number.getAsInt();
    }
    int plus = text.indexOf('+');
    int bit = BIT_NAMES.indexOf(text.substring(plus + 1));
    String scaled = plus < 0 ? "4*cr0" : text.substring(0, plus);
    for (int field = 0; bit >= 0 && field < ConditionRegister.FIELDS; field++) {
      if (scaled.equals("4*cr" + field) || scaled.equals("cr" + field + "*4")) {
        return BIT_NAMES.size() * field + bit;
      }
    }
    throw wrong(token, kind);
  }

  /** Refuses the operand that was taken last. */
  SyntaxException invalid(String kind) {
    return wrong(instruction.operands().get(next - 1), kind);
  }

  /** Refuses the operand that was taken last, for a reason of its own. */
  SyntaxException refuse(String reason) {
    return source.error(instruction.operands().get(next - 1), reason);
  }

  private SyntaxException wrong(Token token, String kind) {
    return source.error(
        token, instruction.mnemonic().quoted() + " needs " + kind + " here, not " + token.quoted());
  }

  /** Refuses operands that are left over, or that were probably not meant as they were taken. */
  void finish() throws SyntaxException {
    List<Token> all = instruction.operands();
    String name = instruction.mnemonic().text();
    if (remaining() > 0) {
      throw source.error(all.get(next), "too many operands for '" + name + "'");
    }
    if (instruction.displaced() && !tookBase) {
      throw source.error(all.get(next - 1), "'" + name + "' takes no operand in parentheses");
    }
    if (sawNamed && bareOffset >= 0) {
      throw source.error(
          bareOffset,
          "'" + name + "' needs a register here, not a number; write all its registers with 'r'");
    }
  }
}
