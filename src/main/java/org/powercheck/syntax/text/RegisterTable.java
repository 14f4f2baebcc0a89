package org.powercheck.syntax.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.powercheck.program.Register;

/** A thread's registers, numbered in the order in which they are first used. */
public final class RegisterTable {
  private final Map<String, Integer> indices = new HashMap<>();
  private final List<String> names = new ArrayList<>();

  /** Returns the index of a register, which is added if it is new. */
  public int indexOf(String name) {
    Integer index = indices.putIfAbsent(name, names.size());
    if (index != null) {
      return index;
    }
    names.add(name);
    return names.size() - 1;
  }

  /** Whether the register has been used. */
  public boolean contains(String name) {
    return indices.containsKey(name);
  }

  /** Returns the number of registers used. */
  public int size() {
    return names.size();
  }

  /** Returns the registers, which start at the values given by name or else at 0. */
  public List<Register> startingAt(Map<String, Long> initial) {
    List<Register> result = new ArrayList<>(names.size());
    for (String name : names) {
      result.add(new Register(name, initial.getOrDefault(name, 0L)));
    }
    return result;
  }
}
