package org.powercheck.syntax.litmus.herd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;
import org.powercheck.syntax.litmus.code.CodeCell;
import org.powercheck.syntax.litmus.code.Column;
import org.powercheck.syntax.litmus.state.InitialState;
import org.powercheck.syntax.litmus.state.Place;
import org.powercheck.syntax.ppc.RegisterNames;
import org.powercheck.syntax.text.Token;

/** A litmus test's hash, and the names under which herd7 lists its final states. */
public final class HerdTest {
  private final String hash;

  /** The registers that stand for symbolic ones, as in {@code 0:%a} to {@code 0:r3}. */
  private final Map<String, String> registers = new HashMap<>();

  private final List<Listed> listed;

  /**
   * One entry of a listed state.
   *
   * @param values what it shows: one observable, or the elements of an array
   */
  public record Listed(String name, List<Observable> values) {}

  /** Takes the parts of a test as they are written, and the places that its states list. */
  public HerdTest(
      Program program, List<InitialState.Entry> initial, List<Column> code, List<Place> places) {
    hash = HerdHash.of(program.source(), initial, code, places);
    Set<String> named = new HashSet<>();
    program.question().observed().forEach(observable -> named.add(observable.name()));
    for (InitialState.Entry entry : initial) {
      if (entry.place() instanceof Place.InRegister register && register.thread().isPresent()) {
        named.add(register.thread().getAsInt() + ":" + register.name());
      }
    }
    code.forEach(column -> allocate(column, named));
    listed = list(program.question().shown(), places);
  }

  /**
   * Gives a thread's symbolic registers, by name, the lowest ones from r1 that it leaves unused.
   */
  private void allocate(Column column, Set<String> named) {
    String thread = column.number() + ":";
    Set<String> used = new HashSet<>(named);
    Set<String> symbolic = new TreeSet<>();
    for (CodeCell cell : column.cells()) {
      for (Token operand : cell.instruction().operands()) {
        used.add(thread + operand.lower());
        if (operand.text().startsWith("%")) {
          symbolic.add(thread + operand.text());
        }
      }
    }
    Iterator<String> waiting = symbolic.iterator();
    for (int number = 1; number < RegisterNames.GENERAL_COUNT && waiting.hasNext(); number++) {
      String register = thread + RegisterNames.general(number);
      if (!used.contains(register)) {
        registers.put(waiting.next(), register);
      }
    }
  }

  /** Registers come first, then variables and whole arrays by name, then single elements. */
  private List<Listed> list(List<Observable> shown, List<Place> places) {
    Set<String> whole = new HashSet<>();
    Set<String> single = new HashSet<>();
    for (Place place : places) {
      if (place instanceof Place.InMemory memory) {
        String name = place.token().text();
        memory
            .index()
            .ifPresentOrElse(index -> single.add(name + "[" + index + "]"), () -> whole.add(name));
      }
    }
    List<Observable.OfRegister> inRegisters = new ArrayList<>();
    Map<String, Listed> variables = new TreeMap<>();
    List<Listed> elements = new ArrayList<>();
    for (Observable observable : shown) {
      String name = observable.name();
      String array = name.substring(0, Math.max(0, name.indexOf('[')));
      if (observable instanceof Observable.OfRegister register) {
        inRegisters.add(register);
      } else if (array.isEmpty()) {
        variables.put(name.substring(1, name.length() - 1), new Listed(name, List.of(observable)));
      } else if (whole.contains(array)) {
        variables
            .computeIfAbsent(array, unused -> new Listed(array, new ArrayList<>()))
            .values()
            .add(observable);
      }
      if (single.contains(name)) {
        elements.add(new Listed(name, List.of(observable)));
      }
    }
    inRegisters.sort(
        Comparator.comparingInt(Observable.OfRegister::thread).thenComparingInt(this::rank));
    List<Listed> all = new ArrayList<>();
    inRegisters.forEach(register -> all.add(new Listed(name(register), List.of(register))));
    all.addAll(variables.values());
    all.addAll(elements);
    return all;
  }

  private int rank(Observable.OfRegister register) {
    String name = name(register);
    return RegisterNames.generalNumber(name.substring(name.indexOf(':') + 1))
        .orElse(RegisterNames.GENERAL_COUNT);
  }

  /** Returns what follows {@code Hash=} in a log. */
  public String hash() {
    return hash;
  }

  /** Returns the entries of a state, in order. */
  public List<Listed> listed() {
    return listed;
  }

  /** Returns an observable's name, with a real register in place of a symbolic one. */
  public String name(Observable observable) {
    return registers.getOrDefault(observable.name(), observable.name());
  }
}
