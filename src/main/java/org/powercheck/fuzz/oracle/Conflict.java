package org.powercheck.fuzz.oracle;

import java.util.Optional;
import java.util.Set;
import org.powercheck.fuzz.sketch.Sketch;

/**
 * Something wrong with the answers about one program.
 *
 * @param disagreement false if the only trouble is that an oracle gave up
 * @param parties the oracles, or the invariant, that it takes to show it
 * @param variant for a broken invariant, the variant of the program that breaks it
 */
public record Conflict(
    boolean disagreement, Set<String> parties, String explanation, Optional<Sketch> variant) {}
