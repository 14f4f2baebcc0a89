package org.powercheck.syntax;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.powercheck.program.Barrier;
import org.powercheck.program.SourceSpan;

/** Adds, changes and drops fences in one source text, and keeps its comments and layout. */
public interface FenceEditor {
  /**
   * Returns, in the order of the text, a place before each access, one on each way out of a branch
   * unless it coincides with such a place, and one for each fence that is written. Assembly has no
   * places for branches.
   */
  List<FencePlace> places();

  /**
   * Returns the text with a fence, or for an empty value none, at each place given. Other places
   * stay as they are.
   */
  Edited write(Map<FencePlace, Optional<Barrier>> fences);

  /**
   * An edited text.
   *
   * @param spans for each place at which a fence now stands, the span that the barrier instructions
   *     made from it, and no others, have in the program read from {@code text}
   */
  record Edited(String text, Map<FencePlace, SourceSpan> spans) {}
}
