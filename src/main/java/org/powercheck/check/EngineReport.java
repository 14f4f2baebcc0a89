package org.powercheck.check;

import java.util.Map;
import java.util.Optional;
import org.powercheck.engine.Limit;

/**
 * One engine's own answer.
 *
 * @param name {@code smt}, {@code explicit} or {@code automaton}
 * @param verdict in a {@link PropertyResult}, robust stands for a proof of that property, and not
 *     robust for a counterexample
 * @param figures {@code bound} and {@code degree} for the SMT engine, {@code states} for the others
 * @param message why the engine has no verdict, if it has none
 * @param limit the limit that stopped it, if one did
 * @param query what the SMT engine really asked: {@code normal-form} or {@code free-clocks}
 */
public record EngineReport(
    String name,
    Verdict verdict,
    long millis,
    Map<String, Long> figures,
    Optional<String> message,
    Optional<Limit> limit,
    Optional<String> query) {
  /** Makes a report that names no limit and no query. */
  public EngineReport(
      String name,
      Verdict verdict,
      long millis,
      Map<String, Long> figures,
      Optional<String> message) {
    this(name, verdict, millis, figures, message, Optional.empty(), Optional.empty());
  }
}
