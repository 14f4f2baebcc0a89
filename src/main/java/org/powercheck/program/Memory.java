package org.powercheck.program;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Memory before any store: little-endian, and 0 outside the named variables. */
public final class Memory {
  /** Memory with no names, 0 everywhere. */
  public static final Memory ZERO = new Memory(List.of());

  private final List<Variable> variables;
  private final NavigableMap<Long, Variable> byAddress = new TreeMap<>();

  /** If memory is closed, the addresses outside the variables that may be accessed; else null. */
  private final @Nullable Set<Long> openings;

  /** Makes a memory of variables that do not overlap, in which every address may be accessed. */
  public Memory(List<Variable> variables) {
    this(variables, null);
  }

  private Memory(List<Variable> variables, @Nullable Set<Long> openings) {
    this.openings = openings;
    this.variables = List.copyOf(variables);
    for (Variable variable : variables) {
      byAddress.put(variable.address(), variable);
    }
  }

  public List<Variable> variables() {
    return variables;
  }

  /** Returns this memory with only its variables, and the given addresses, open to access. */
  public Memory closed(Set<Long> except) {
    return new Memory(variables, Set.copyOf(except));
  }

  /** Whether some addresses may not be accessed. */
  public boolean isClosed() {
    return openings != null;
  }

  /** Whether an access may start at an address. A program that makes any other is refused. */
  public boolean permits(long address) {
    return openings == null || openings.contains(address) || variableAt(address).isPresent();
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
    return variable == null ? "mem[" + address + "]" : variable.nameAt(address);
  }
}
