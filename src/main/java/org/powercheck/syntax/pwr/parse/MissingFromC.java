package org.powercheck.syntax.pwr.parse;

import java.util.Optional;
import org.powercheck.syntax.text.Token;

/** The words of C that the language lacks. They are not reserved, so a program may declare them. */
final class MissingFromC {
  private MissingFromC() {}

  /** Returns the error message for such a word, with what to write in its place. */
  static Optional<String> explain(Token word) {
    String advice = advice(word.text());
    return advice.isEmpty()
        ? Optional.empty()
        : Optional.of("C's " + word.quoted() + " is not supported in a .pwr file; " + advice);
  }

  private static String advice(String word) {
    return switch (word) {
      case "switch", "case", "default" -> "use 'if' and 'else'";
      case "goto" -> "use a loop with 'break' or 'continue'";
      case "struct", "union" -> "make each field a shared array, and a node an index";
      case "enum" -> "declare constants, as in 'const IDLE = 0, BUSY = 1;'";
      case "static", "extern", "inline", "register", "auto", "restrict", "_Noreturn" ->
          "leave it out, and declare 'shared' what threads share";
      case "alignas", "_Alignas" -> "leave it out, since each variable is a location of its own";
      case "volatile", "_Atomic" -> "every mention of a 'shared' variable is one atomic access";
      case "thread_local", "_Thread_local" -> "declare the variable inside the thread";
      case "char",
          "short",
          "long",
          "signed",
          "unsigned",
          "_Bool",
          "_BitInt",
          "size_t",
          "uint64_t" ->
          "use bool, int, int[LOW..HIGH] or a type such as uint8_t";
      case "float", "double", "_Complex", "_Imaginary" -> "all values are integers";
      case "sizeof", "alignof", "_Alignof" -> "use a constant";
      case "typeof", "typeof_unqual", "_Generic" -> "name the type";
      case "constexpr" -> "use 'const'";
      case "static_assert", "_Static_assert" -> "use 'assert' in a thread";
      case "nullptr", "NULL" -> "there are no pointers, so keep an index for 'none'";
      case "asm", "__asm__" -> "write a barrier as a statement, as in 'sync;'";
      default ->
          word.startsWith("atomic_")
              ? "declare a variable 'shared', and use load, store, xchg, fetch_add, cas or fence"
              : "";
    };
  }
}
