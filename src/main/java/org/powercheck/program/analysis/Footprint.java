package org.powercheck.program.analysis;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.Location;
import org.powercheck.program.Memory;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.UnsupportedProgramException;

/** The locations that a program accesses. It refuses those that the model does not cover. */
public final class Footprint {
  private record Use(Location location, SourceSpan source) {}

  private final Memory memory;

  /** These are disjoint, so only its two neighbours can clash with a new location. */
  private final NavigableMap<Long, Use> uses = new TreeMap<>();

  /** Starts with no access to a memory. */
  public Footprint(Memory memory) {
    this.memory = memory;
  }

  /**
   * Records an access.
   *
   * @throws UnsupportedProgramException if the memory does not {@link Memory#permits permit} it, or
   *     if it overlaps an earlier access without being equal to it
   */
  public void add(Location location, SourceSpan source) {
    if (!memory.permits(location.address())) {
      throw new UnsupportedProgramException(source, stray(location.address()));
    }
    refuseClash(location, source, uses.floorEntry(location.address()));
    refuseClash(location, source, uses.higherEntry(location.address()));
    uses.putIfAbsent(location.address(), new Use(location, source));
  }

  private static String stray(long address) {
    return address == 0
        ? "in some run this access goes through a null pointer"
        : "in some run this access goes through a made-up pointer: no variable has the address "
            + address;
  }

  private void refuseClash(
      Location location, SourceSpan source, Map.@Nullable Entry<Long, Use> neighbour) {
    if (neighbour != null && location.clashesWith(neighbour.getValue().location())) {
      Use other = neighbour.getValue();
      throw UnsupportedProgramException.mixedSizes(
          memory, source, location, other.source(), other.location());
    }
  }
}
