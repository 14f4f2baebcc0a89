package org.powercheck.syntax;

import java.util.Optional;
import org.powercheck.program.Barrier;

/**
 * A place in a source text where a fence stands or could be added.
 *
 * @param thread the thread, or the template or procedure, that the text belongs to
 * @param description the place in words, such as {@code before lwz r1,0(r2)}
 * @param existing the fence that is written here; empty at a place for a new one
 */
public record FencePlace(
    String thread, int line, int column, String description, Optional<Barrier> existing) {}
