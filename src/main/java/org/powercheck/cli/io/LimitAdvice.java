package org.powercheck.cli.io;

import java.util.Collection;
import java.util.Optional;
import java.util.StringJoiner;
import org.powercheck.engine.Limit;

/** Tells the user which option raises a limit that left a question open. */
public final class LimitAdvice {
  private LimitAdvice() {}

  /** Returns a reason, followed by the advice for each limit that an option raises. */
  public static String after(String reason, Collection<Limit> limits) {
    StringJoiner text = new StringJoiner("; ").add(reason);
    limits.stream().distinct().sorted().flatMap(limit -> of(limit).stream()).forEach(text::add);
    return text.toString();
  }

  private static Optional<String> of(Limit limit) {
    return switch (limit) {
      case BOUND -> Optional.of("--bound raises the bound");
      case TIME -> Optional.of("--timeout raises the time limit");
      case MEMORY -> Optional.of("--memory raises the memory limit");
      case DEGREE -> Optional.of("--degree full searches all normal forms");
      case CANCELLED, METHOD, SIZE -> Optional.empty();
    };
  }
}
