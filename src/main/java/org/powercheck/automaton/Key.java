package org.powercheck.automaton;

import org.jspecify.annotations.Nullable;

/**
 * A coherence key with the content of its store. States hold keys by rank, which normalisation
 * changes; this object stays the same along a run, so that a violation can be written out.
 */
final class Key {
  final int content;

  /** The key directly above which this one was put; null for an initial store's. */
  final @Nullable Key below;

  Key(int content, @Nullable Key below) {
    this.content = content;
    this.below = below;
  }
}
