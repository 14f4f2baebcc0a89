package org.powercheck.fuzz;

import java.util.Optional;

/**
 * A shrunk program on which something went wrong.
 *
 * @param disagreement true if answers contradict each other or one is faulty; false if an engine
 *     only gave up
 * @param text the program as a litmus test; its second line names the model
 * @param variant for a broken invariant, the variant of the program that breaks it
 */
public record Reproducer(
    String name, boolean disagreement, String explanation, String text, Optional<String> variant) {}
