package org.powercheck.syntax.litmus.state;

import java.util.Optional;
import org.powercheck.program.ValueType;
import org.powercheck.program.Width;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.litmus.scan.Scanner;
import org.powercheck.syntax.text.Token;

/** The C types that a test gives its variables and registers. */
final class Types {
  /** The type of whatever is declared without one. */
  static final ValueType INT = new ValueType(Width.WORD, true);

  static final ValueType POINTER = new ValueType(Width.DOUBLE, false);

  private Types() {}

  /** Reads a type, such as {@code uint8_t}, {@code unsigned long} or {@code int *}, if any. */
  static Optional<ValueType> read(Scanner in) throws SyntaxException {
    in.acceptKeyword("_Atomic");
    in.acceptKeyword("volatile");
    boolean unsigned = in.acceptKeyword("unsigned");
    Optional<ValueType> type = unsigned ? Optional.of(INT) : Optional.empty();
    Token word = in.peekWord();
    if (named(word.text()).isPresent()) {
      type = named(word.text());
      in.moveTo(word.end());
    }
    if (unsigned) {
      type = Optional.of(new ValueType(type.orElseThrow().width(), false));
    }
    while (in.accept("*")) {
      type = Optional.of(POINTER);
    }
    return type;
  }

  private static Optional<ValueType> named(String name) {
    return switch (name) {
      case "int8_t" -> of(Width.BYTE, true);
      case "uint8_t", "char" -> of(Width.BYTE, false);
      case "int16_t", "short" -> of(Width.HALF, true);
      case "uint16_t" -> of(Width.HALF, false);
      case "int32_t", "int", "atomic_int", "atomic_t" -> of(Width.WORD, true);
      case "uint32_t", "ins_t" -> of(Width.WORD, false);
      case "int64_t", "long", "intptr_t" -> of(Width.DOUBLE, true);
      case "uint64_t", "uintptr_t", "size_t", "void" -> of(Width.DOUBLE, false);
      default -> Optional.empty();
    };
  }

  private static Optional<ValueType> of(Width width, boolean signed) {
    return Optional.of(new ValueType(width, signed));
  }
}
