package org.powercheck.check;

import java.util.Map;
import java.util.Optional;

/**
 * One engine's own answer.
 *
 * @param name {@code smt}, {@code explicit} or {@code automaton}
 * @param figures {@code bound} and {@code degree} for the SMT engine, {@code states} for the others
 * @param message why the engine has no verdict, if it has none
 */
public record EngineReport(
    String name,
    Verdict verdict,
    long millis,
    Map<String, Long> figures,
    Optional<String> message) {}
