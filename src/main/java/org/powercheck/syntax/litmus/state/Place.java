package org.powercheck.syntax.litmus.state;

import java.util.OptionalInt;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.litmus.code.Column;
import org.powercheck.syntax.litmus.scan.Scanner;
import org.powercheck.syntax.ppc.RegisterNames;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** A register or variable as the initial state and the final condition name it. */
public sealed interface Place {
  /** Returns the name as written. */
  Token token();

  /**
   * {@code 0:r1}, {@code P0:r1} or {@code %a}.
   *
   * @param thread the number after the thread's {@code P}; empty for a symbolic register alone
   */
  record InRegister(Token token, OptionalInt thread, String name) implements Place {}

  /** {@code x}, {@code [x]} or {@code x[2]}. */
  record InMemory(Token token, OptionalInt index) implements Place {}

  static Place read(Scanner in) throws SyntaxException {
    if (in.accept("[")) {
      Place place = readVariable(in, in.word("a variable"));
      in.expect("]");
      return place;
    }
    Token word = in.word("a register or variable");
    if (word.text().startsWith("%")) {
      return new InRegister(word, OptionalInt.empty(), word.text());
    }
    OptionalInt thread = Column.threadNumber(word);
    if (thread.isEmpty() || !in.accept(":")) {
      return readVariable(in, word);
    }
    Token register = in.word("a register");
    String name = register.text().startsWith("%") ? register.text() : register.lower();
    if (!name.startsWith("%") && !RegisterNames.isObservable(name)) {
      throw in.source()
          .error(register, "unknown register " + register.quoted() + "; use r0 to r31, lr or ctr");
    }
    return new InRegister(in.source().token(word.start(), register.end()), thread, name);
  }

  static SyntaxException ofNoThread(Source source, Token register) {
    return source.error(register, register.quoted() + " belongs to no thread of the test");
  }

  private static Place readVariable(Scanner in, Token name) throws SyntaxException {
    if (!Character.isLetter(name.text().charAt(0)) && !name.text().startsWith("_")) {
      throw in.source().expected(name.start(), "a register, such as 0:r1, or a variable");
    }
    if (in.source().charAt(name.end()) != '[') {
      return new InMemory(name, OptionalInt.empty());
    }
    in.expect("[");
    Token index = in.word("an index");
    long value = index.number().orElse(-1);
    if (value < 0 || value > Symbols.MAX_ELEMENTS) {
      throw in.source().expected(index.start(), "a number from 0 to " + Symbols.MAX_ELEMENTS);
    }
    in.expect("]");
    return new InMemory(name, OptionalInt.of((int) value));
  }
}
