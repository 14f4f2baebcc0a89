package org.powercheck.check.portfolio;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.powercheck.explicit.Reduction;
import org.powercheck.smt.options.SmtReduction;

/** The engines' reductions, by the names that users know. */
public final class Reductions {
  private Reductions() {}

  /** Returns all names, sorted. */
  public static Set<String> names() {
    Set<String> names = new TreeSet<>();
    for (Reduction reduction : Reduction.values()) {
      names.add(name(reduction));
    }
    for (SmtReduction reduction : SmtReduction.values()) {
      names.add(reduction.label());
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

  static Set<Reduction> explicit(Set<String> disabled) {
    Set<Reduction> enabled = Reduction.all();
    if (!disabled.isEmpty()) {
      enabled.removeIf(reduction -> disabled.contains(name(reduction)));
    }
    return enabled;
  }

  static Set<SmtReduction> smt(Set<String> disabled) {
    Set<SmtReduction> enabled = EnumSet.allOf(SmtReduction.class);
    if (!disabled.isEmpty()) {
      enabled.removeIf(reduction -> disabled.contains(reduction.label()));
    }
    return enabled;
  }

  private static String name(Reduction reduction) {
    return reduction.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
