package org.powercheck.fuzz;

import java.util.Optional;
import java.util.Set;

/**
 * Something wrong with the answers about one program.
 *
 * @param disagreement false if the only trouble is that an oracle gave up
 * @param parties the oracles, or the property, that it takes to show it
 * @param variant for a broken property, the variant of the program that breaks it
 */
record Conflict(
    boolean disagreement, Set<String> parties, String explanation, Optional<Sketch> variant) {}
