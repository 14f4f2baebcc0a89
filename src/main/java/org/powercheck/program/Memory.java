package org.powercheck.program;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Memory before any store: little-endian, and 0 outside the named variables. */
public final class Memory {
  /** Memory with no names, 0 everywhere. */
  public static final Memory ZERO = new Memory(List.of());

  private final List<Variable> variables;
  private final NavigableMap<Long, Variable> byAddress = new TreeMap<>();

  private final boolean closed;

  /** Makes a memory of variables that do not overlap, in which every address may be accessed. */
  public Memory(List<Variable> variables) {
    this(variables, false);
  }

  private Memory(List<Variable> variables, boolean closed) {
    this.closed = closed;
    this.variables = List.copyOf(variables);
    for (Variable variable : variables) {
      byAddress.put(variable.address(), variable);
    }
  }

  public List<Variable> variables() {
    return variables;
  }

  /** Returns this memory with every access that starts outside its variables an error. */
  public Memory closed() {
    return new Memory(variables, true);
  }

  /** Whether only the variables may be accessed. */
  public boolean isClosed() {
    return closed;
  }

  /** Returns the variable that covers an address. */
  public Optional<Variable> variableAt(long address) {
    Map.Entry<Long, Variable> entry = byAddress.floorEntry(address);
    return entry != null && entry.getValue().contains(address)
        ? Optional.of(entry.getValue())
        : Optional.empty();
  }

  /** Returns what a load of the location reads from the initial store. */
  public long initial(Location location) {
    Width width = location.width();
    if (width == Width.CELL) {
      return bitsFrom(location.address());
    }
    long value = 0;
    for (int i = 0; i < width.span(); i++) {
      value |= (bitsFrom(location.address() + i) & 0xff) << (Byte.SIZE * i);
    }
    return value;
  }

  private long bitsFrom(long address) {
    Variable variable = variableAt(address).orElse(null);
    if (variable == null) {
      return 0;
    }
    long offset = address - variable.address();
    int span = variable.width().span();
    return variable.initial().get((int) (offset / span)) >> (Byte.SIZE * (offset % span));
  }

  /** Returns an address as a user would write it: {@code x}, {@code a[2]}, {@code mem[7]}. */
  public String nameOf(long address) {
    Variable variable = variableAt(address).orElse(null);
    if (variable == null) {
      return "mem[" + address + "]";
    }
    long offset = address - variable.address();
    int span = variable.width().span();
    String element = variable.initial().size() > 1 ? "[" + offset / span + "]" : "";
    return variable.name() + element + (offset % span == 0 ? "" : "+" + offset % span);
  }
}
