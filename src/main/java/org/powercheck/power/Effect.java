package org.powercheck.power;

import org.powercheck.program.Location;

/** What an executed instruction did to memory. Values are zero-extended from their width. */
public sealed interface Effect {
  /** A load read a value from a store. */
  record Read(Location location, long value, Occurrence source) implements Effect {}

  /** A store, or a successful {@code stwcx.}, wrote a value under a coherence key. */
  record Write(Location location, long value, long key) implements Effect {}

  /** A {@code stwcx.} failed. */
  record Failed(Location location) implements Effect {}

  /** Nothing: the instruction is not an access. */
  record Local() implements Effect {}
}
