package org.powercheck.check;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.powercheck.explicit.Reduction;

/** The engines' reductions, by the names that users know. */
final class Reductions {
  private Reductions() {}

  static Set<String> names() {
    Set<String> names = new TreeSet<>();
    for (Reduction reduction : Reduction.values()) {
      names.add(name(reduction));
    }
    return Collections.unmodifiableSet(names);
  }

  static void validate(Set<String> disabled) {
    for (String name : disabled) {
      if (!names().contains(name)) {
        throw new IllegalArgumentException("no reduction is named " + name + "; see " + names());
      }
    }
  }

  /** Returns those of one engine's reductions that are not switched off. */
  static <R extends Enum<R>> Set<R> enabled(Class<R> type, Set<String> disabled) {
    Set<R> enabled = EnumSet.allOf(type);
    if (!disabled.isEmpty()) {
      enabled.removeIf(reduction -> disabled.contains(name(reduction)));
    }
    return enabled;
  }

  private static String name(Enum<?> reduction) {
    return reduction.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
