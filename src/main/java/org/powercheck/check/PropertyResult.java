package org.powercheck.check;

import java.util.List;
import java.util.Optional;
import org.powercheck.power.Counterexample;

/**
 * The answer, on Power, about a program's assertions or liveness.
 *
 * @param crossChecked both engines ran to their end and are consistent
 * @param counterexample a replayed run; present if the property fails, and in a disagreement in
 *     which one engine found one
 * @param basis what the status rests on, or why there is none, as a phrase
 * @param bound if the status is unknown, there is no counterexample in which no instruction runs
 *     more often than this; otherwise, or if not even that is known, 0
 */
public record PropertyResult(
    Status status,
    boolean crossChecked,
    List<EngineReport> engines,
    Optional<Counterexample> counterexample,
    String basis,
    int bound) {}
