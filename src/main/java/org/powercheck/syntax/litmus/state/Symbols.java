package org.powercheck.syntax.litmus.state;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.powercheck.program.Memory;
import org.powercheck.program.ValueType;
import org.powercheck.program.Variable;
import org.powercheck.program.Width;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.litmus.scan.Scanner;
import org.powercheck.syntax.text.InputLimits;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/**
 * A test's variables, and the values that stand for their addresses and for instructions.
 *
 * <p>Such values are positive 32-bit words, so that they survive {@code stw} and {@code cmpw}, and
 * lie far from the numbers that tests compute.
 */
public final class Symbols {
  static final int MAX_ELEMENTS = 4096;
  private static final int MAX_SYMBOLS = 10_000;
  private static final long FIRST = 0x4a3c_5000L;
  private static final long SPACING = 0x1_0000L;
  private static final String INSTRUCTION = "instr:";

  private final Source source;
  private final Map<String, Long> values = new HashMap<>();
  private final Map<String, Declared> variables = new LinkedHashMap<>();

  /** A variable and what the initial state has said about it. */
  static final class Declared {
    final long address;
    Optional<ValueType> type = Optional.empty();
    List<Long> initial = List.of(0L);
    boolean array;

    private Declared(long address) {
      this.address = address;
    }

    /** Returns the address of an element. */
    long addressOf(int index) {
      return address + (long) index * type.orElse(Types.INT).width().span();
    }

    /** Without a type, a value that a word would change is kept whole, for {@code ld} to read. */
    private Width width() {
      boolean fitsWord = initial.get(0) >>> Integer.SIZE == 0;
      return type.isPresent() ? type.get().width() : fitsWord ? Width.WORD : Width.DOUBLE;
    }
  }

  public Symbols(Source source) {
    this.source = source;
  }

  /** Returns the variable of a name. Naming a variable is enough to make it. */
  Declared variable(Token name) throws SyntaxException {
    Declared variable = variables.get(name.text());
    if (variable == null) {
      variable = new Declared(valueOf(name.text(), name.start()));
      variables.put(name.text(), variable);
    }
    return variable;
  }

  private long valueOf(String symbol, int offset) throws SyntaxException {
    values.putIfAbsent(symbol, FIRST + SPACING * values.size());
    InputLimits.check(source, offset, values.size(), MAX_SYMBOLS, "variables");
    return values.getOrDefault(symbol, FIRST);
  }

  /** Reads a number, a variable's or an element's address, {@code NOP} or {@code instr:"..."}. */
  long readValue(Scanner in) throws SyntaxException {
    int start = in.offset();
    if (in.accept(INSTRUCTION)) {
      Token text = in.string();
      return valueOf(text.isInAnyCase("\"nop\"") ? "NOP" : INSTRUCTION + text.text(), start);
    }
    if (in.acceptKeyword("nop")) {
      return valueOf("NOP", start);
    }
    in.accept("&");
    Token word = in.peekWord();
    OptionalLong number = word.number();
    if (source.charAt(word.end()) == ':') {
      throw source.error(word, "a register or a code label cannot be a value here");
    }
    if (number.isPresent()) {
      in.moveTo(word.end());
      return number.getAsLong();
    }
    if (!Character.isLetter(in.peek()) && in.peek() != '_') {
      throw in.expected("a number of at most 64 bits or a variable");
    }
    Place.InMemory place = (Place.InMemory) Place.read(in);
    return variable(place.token()).addressOf(place.index().orElse(0));
  }

  /** Reads <code>{1, 2}</code>, which must have {@code count} values. */
  List<Long> readValues(Scanner in, int count) throws SyntaxException {
    int start = in.offset();
    in.expect("{");
    List<Long> result = new ArrayList<>();
    do {
      result.add(readValue(in));
    } while (in.accept(","));
    in.expect("}");
    if (result.size() != count) {
      throw source.error(start, "the array has " + count + " elements, not " + result.size());
    }
    return result;
  }

  public Memory memory() {
    List<Variable> result = new ArrayList<>();
    for (Map.Entry<String, Declared> entry : variables.entrySet()) {
      Declared declared = entry.getValue();
      result.add(
          new Variable(entry.getKey(), declared.address, declared.width(), declared.initial));
    }
    return new Memory(result);
  }

  public Map<Long, String> names() {
    Map<Long, String> result = new HashMap<>();
    for (Map.Entry<String, Long> entry : values.entrySet()) {
      result.put(entry.getValue(), entry.getKey());
    }
    return result;
  }
}
