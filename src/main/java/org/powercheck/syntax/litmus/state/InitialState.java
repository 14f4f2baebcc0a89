package org.powercheck.syntax.litmus.state;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.powercheck.program.ValueType;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.litmus.code.Column;
import org.powercheck.syntax.litmus.scan.Scanner;
import org.powercheck.syntax.text.Token;

/** A test's section in braces. What it says about variables goes to {@link Symbols}. */
public final class InitialState {
  /** The thread of a symbolic register that is set for whichever thread uses it. */
  private static final int ANY_THREAD = -1;

  private final Scanner in;
  private final Symbols symbols;
  private final Map<Integer, ThreadState> threads = new HashMap<>();
  private final Map<Integer, Token> firstMentions = new TreeMap<>();
  private final Set<String> initializedVariables = new HashSet<>();
  private final Set<String> symbolicRegisters = new HashSet<>();

  private final List<Entry> entries = new ArrayList<>();

  /**
   * An entry as it is written.
   *
   * @param type the text before the place; blank if there is none
   * @param rest the text after the place, which is {@code =} and a value, or blank
   */
  public record Entry(String type, Place place, String rest) {}

  private static final class ThreadState {
    final Map<String, Long> values = new HashMap<>();
    final Map<String, ValueType> types = new HashMap<>();
  }

  private InitialState(Scanner in, Symbols symbols) {
    this.in = in;
    this.symbols = symbols;
  }

  public static InitialState read(Scanner in, Symbols symbols) throws SyntaxException {
    InitialState state = new InitialState(in, symbols);
    in.expect("{");
    while (!in.accept("}")) {
      if (in.atEnd()) {
        throw in.expected("the '}' that closes the initial state");
      }
      if (!in.accept(";")) {
        state.readEntry();
        if (!in.sees("}") && !in.accept(";")) {
          throw in.expected("';' or '}'");
        }
      }
    }
    return state;
  }

  private void readEntry() throws SyntaxException {
    int start = in.offset();
    Optional<ValueType> type = Types.read(in);
    String typeText = in.source().text().substring(start, in.offset());
    Place place = Place.read(in);
    int rest = in.offset();
    if (type.isEmpty()
        && place instanceof Place.InMemory
        && in.source().line(in.offset()) == in.source().line(place.token().start())
        && !in.peekWord().text().isEmpty()) {
      throw in.source()
          .error(
              place.token(),
              "unknown type " + place.token().quoted() + "; use int, or int8_t to uint64_t");
    }
    if (place instanceof Place.InRegister register) {
      readRegister(register, type);
    } else {
      readVariable((Place.InMemory) place, type);
    }
    entries.add(new Entry(typeText, place, in.source().text().substring(rest, in.offset())));
  }

  public List<Entry> entries() {
    return entries;
  }

  private void readRegister(Place.InRegister register, Optional<ValueType> type)
      throws SyntaxException {
    ThreadState thread = thread(register.thread().orElse(ANY_THREAD));
    if (register.thread().isPresent()) {
      firstMentions.putIfAbsent(register.thread().getAsInt(), register.token());
    }
    if (register.name().startsWith("%")) {
      symbolicRegisters.add(register.name());
    }
    if (type.isPresent()) {
      thread.types.put(register.name(), type.get());
    }
    if (in.accept("=")) {
      long written = readValue();
      long value = type.isPresent() ? type.get().normalize(written) : written;
      Long earlier = thread.values.put(register.name(), value);
      if (earlier != null && earlier != value) {
        throw setTwice(register.token());
      }
    }
  }

  private void readVariable(Place.InMemory place, Optional<ValueType> type) throws SyntaxException {
    Symbols.Declared variable = symbols.variable(place.token());
    List<Long> earlier = variable.initial;
    if (type.isPresent()) {
      variable.type = type;
    }
    if (place.index().isPresent()) {
      if (type.isEmpty() || place.index().getAsInt() == 0) {
        throw in.source().error(place.token(), "declare an array whole, as in 'int a[2] = {1, 2}'");
      }
      variable.array = true;
      variable.initial = Collections.nCopies(place.index().getAsInt(), 0L);
    }
    boolean valued = in.accept("=");
    if (valued) {
      variable.initial =
          variable.array ? symbols.readValues(in, variable.initial.size()) : List.of(readValue());
    }
    if (initializedVariables.contains(place.token().text()) && !earlier.equals(variable.initial)) {
      throw setTwice(place.token());
    }
    if (valued) {
      initializedVariables.add(place.token().text());
    }
  }

  private long readValue() throws SyntaxException {
    if (!in.acceptKeyword("ATOMIC_INIT")) {
      return symbols.readValue(in);
    }
    in.expect("(");
    long value = symbols.readValue(in);
    in.expect(")");
    return value;
  }

  private SyntaxException setTwice(Token place) {
    return in.source().error(place, place.quoted() + " already has another initial value");
  }

  private ThreadState thread(int number) {
    ThreadState thread = threads.getOrDefault(number, new ThreadState());
    threads.put(number, thread);
    return thread;
  }

  /** Refuses registers of threads that have no column. */
  public void requireThreads(List<Column> columns) throws SyntaxException {
    for (Column column : columns) {
      firstMentions.remove(column.number());
    }
    if (!firstMentions.isEmpty()) {
      throw Place.ofNoThread(in.source(), firstMentions.values().iterator().next());
    }
  }

  /** Returns the initial values of a thread's registers by name. */
  public Map<String, Long> registers(int thread) {
    Map<String, Long> result = new HashMap<>(thread(ANY_THREAD).values);
    result.putAll(thread(thread).values);
    return result;
  }

  ValueType type(int thread, String register) {
    ValueType shared = thread(ANY_THREAD).types.getOrDefault(register, Types.INT);
    return thread(thread).types.getOrDefault(register, shared);
  }

  /** Returns the names with {@code %} that the section mentions. */
  public Set<String> symbolicRegisters() {
    return symbolicRegisters;
  }
}
