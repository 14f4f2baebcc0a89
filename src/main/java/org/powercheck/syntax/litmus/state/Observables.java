package org.powercheck.syntax.litmus.state;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.powercheck.program.Observable;
import org.powercheck.program.ValueType;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.litmus.code.Assembler;
import org.powercheck.syntax.ppc.RegisterNames;
import org.powercheck.syntax.text.InputLimits;
import org.powercheck.syntax.text.Source;

/** Finds the registers and variables that the end of a test names. */
public final class Observables {
  private final Source source;
  private final Symbols symbols;
  private final InitialState initial;
  private final List<Assembler> threads;
  private final Map<String, Key> keys = new HashMap<>();

  /** herd7 lists registers by thread and number, then variables by name, then array elements. */
  private record Key(int group, int major, String name, int minor) implements Comparable<Key> {
    @Override
    public int compareTo(Key other) {
      int order = group != other.group ? group - other.group : major - other.major;
      order = order != 0 ? order : name.compareTo(other.name);
      return order != 0 ? order : minor - other.minor;
    }
  }

  public Observables(
      Source source, Symbols symbols, InitialState initial, List<Assembler> threads) {
    this.source = source;
    this.symbols = symbols;
    this.initial = initial;
    this.threads = threads;
  }

  /** Returns what a place stands for: one observable, or for a whole array one an element. */
  List<Observable> of(Place place) throws SyntaxException {
    return place instanceof Place.InRegister register
        ? List.of(register(register))
        : memory((Place.InMemory) place);
  }

  /** Returns the observables, each once, in herd7's order. */
  List<Observable> sorted(Collection<Observable> observables) {
    Map<Key, Observable> result = new TreeMap<>();
    for (Observable observable : observables) {
      result.put(keys.get(observable.name()), observable);
    }
    return List.copyOf(result.values());
  }

  private Observable register(Place.InRegister place) throws SyntaxException {
    for (int index = 0; index < threads.size(); index++) {
      Assembler thread = threads.get(index);
      int number = thread.column().number();
      if (place.thread().isEmpty()
          ? thread.uses(place.name())
          : place.thread().getAsInt() == number) {
        String name = number + ":" + place.name();
        int rank = RegisterNames.generalNumber(place.name()).orElse(-1);
        keys.put(name, new Key(0, number, rank < 0 ? place.name() : "", rank));
        int register = thread.register(place.name()).index();
        InputLimits.checkRegisters(source, place.token().start(), register + 1L);
        return new Observable.OfRegister(name, initial.type(number, place.name()), index, register);
      }
    }
    throw Place.ofNoThread(source, place.token());
  }

  private List<Observable> memory(Place.InMemory place) throws SyntaxException {
    Symbols.Declared variable = symbols.variable(place.token());
    String name = place.token().text();
    ValueType type = variable.type.orElse(Types.INT);
    int size = variable.initial.size();
    if (place.index().orElse(0) >= size) {
      throw source.error(
          place.token(), place.token().quoted() + " has no element " + place.index().getAsInt());
    }
    if (!variable.array) {
      String shown = "[" + name + "]";
      keys.put(shown, new Key(1, 0, name, 0));
      return List.of(new Observable.OfMemory(shown, type, variable.address));
    }
    List<Observable> elements = new ArrayList<>();
    for (int index = place.index().orElse(0); index <= place.index().orElse(size - 1); index++) {
      String shown = name + "[" + index + "]";
      keys.put(shown, new Key(2, 0, name, index));
      elements.add(new Observable.OfMemory(shown, type, variable.addressOf(index)));
    }
    return elements;
  }
}
