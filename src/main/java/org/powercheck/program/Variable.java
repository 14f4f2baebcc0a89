package org.powercheck.program;

import java.util.List;
import java.util.Optional;

/**
 * A named piece of memory: a scalar, or an array with one element for each initial value.
 *
 * @param width the size of an element
 * @param fields the names of its parts, if it is an object of a C program
 */
public record Variable(
    String name, long address, Width width, List<Long> initial, Optional<Fields> fields) {
  /** Copies the initial values. */
  public Variable {
    initial = List.copyOf(initial);
  }

  /** Makes a variable whose parts are named by their index. */
  public Variable(String name, long address, Width width, List<Long> initial) {
    this(name, address, width, initial, Optional.empty());
  }

  /** Names for the parts of an object. They are only shown, and mean nothing to an engine. */
  public interface Fields {
    /** Returns the smallest part at an offset in bytes, such as {@code nodes[1].next}. */
    String innermost(long offset);

    /** Returns what a pointer to an offset is taken to point to, such as {@code nodes[1]}. */
    String outermost(long offset);
  }

  /** Returns this variable with other names for its parts. */
  public Variable withFields(Fields names) {
    return new Variable(name, address, width, initial, Optional.of(names));
  }

  /** Returns the number of addresses that the variable covers. */
  public long size() {
    return (long) initial.size() * width.span();
  }

  /** Returns the part at an address as a user would write it: {@code x}, {@code a[2]}. */
  public String nameAt(long target) {
    long offset = target - address;
    if (fields.isPresent()) {
      return fields.get().innermost(offset);
    }
    int span = width.span();
    String element = initial.size() > 1 ? "[" + offset / span + "]" : "";
    return name + element + (offset % span == 0 ? "" : "+" + offset % span);
  }

  /** Returns a pointer into a C object as a user would write it: {@code &nodes[1]}. */
  public Optional<String> pointerTo(long target) {
    return fields.map(names -> "&" + names.outermost(target - address));
  }

  boolean contains(long target) {
    return target >= address && target - address < size();
  }
}
