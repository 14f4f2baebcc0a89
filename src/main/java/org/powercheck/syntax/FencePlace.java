package org.powercheck.syntax;

import java.util.Optional;
import org.powercheck.program.Barrier;
import org.powercheck.program.SourceSpan;

/**
 * A place in a source text where a fence stands or could be added.
 *
 * @param thread the thread, or the template or procedure, that the text belongs to
 * @param description the place in words, such as {@code before lwz r1,0(r2)}
 * @param existing the fence that is written here; empty at a place for a new one
 * @param origin present if the text was compiled from C: the line and column are then the C file's
 */
public record FencePlace(
    String thread,
    int line,
    int column,
    String description,
    Optional<Barrier> existing,
    Optional<SourceSpan.Origin> origin) {
  /** Makes a place in a text that was not compiled. */
  public FencePlace(
      String thread, int line, int column, String description, Optional<Barrier> existing) {
    this(thread, line, column, description, existing, Optional.empty());
  }

  /** Returns the span of something that is written at this place. */
  public SourceSpan span(String text) {
    return new SourceSpan(line, column, text, origin);
  }
}
