package org.powercheck.syntax.ppc;

import java.util.OptionalLong;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Token;

/** The ways in which formats differ over operands. The defaults are an assembler's. */
public interface Dialect {
  /** Returns the value of an operand that stands where a number should; empty if it has none. */
  default OptionalLong valueOf(Token operand) throws SyntaxException {
    return operand.number();
  }

  /** Whether a name such as {@code %r1} is a register of its own, and not {@code r1}. */
  default boolean isSymbolicRegister(String name) {
    return false;
  }

  /** Whether {@code 4(r0)} adds the register r0, as in herd, and not 0, as on hardware. */
  default boolean addsR0AsBase() {
    return false;
  }
}
