package org.powercheck.automaton;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.powercheck.program.Location;
import org.powercheck.program.Memory;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.analysis.Footprint;

/** The paper's finite domain: the addresses in use, and the values that each may hold. */
final class Domain {
  private final Memory memory;
  private final List<Location> locations = new ArrayList<>();
  private final Footprint footprint;
  private final Map<Location, Integer> addresses = new HashMap<>();
  private final List<Content> contents = new ArrayList<>();
  private final Map<Content, Integer> contentIds = new HashMap<>();
  private final List<List<Integer>> contentsByAddress = new ArrayList<>();

  Domain(Memory memory) {
    this.memory = memory;
    footprint = new Footprint(memory);
  }

  List<Location> locations() {
    return locations;
  }

  List<Content> contents() {
    return contents;
  }

  /** Returns the contents that an address may have, the initial one first. */
  List<Integer> contentsAt(int address) {
    return contentsByAddress.get(address);
  }

  /** Returns the index of a content, or -1 if it is not in the domain. */
  int indexOf(Content content) {
    return contentIds.getOrDefault(content, -1);
  }

  /**
   * Returns the index of a location, and adds it with its initial value if it is new.
   *
   * @throws org.powercheck.program.UnsupportedProgramException if the model does not cover it
   */
  int address(Location location, SourceSpan use) {
    Integer known = addresses.get(location);
    if (known != null) {
      return known;
    }
    int address = locations.size();
    footprint.add(location, use);
    addresses.put(location, address);
    locations.add(location);

    contentsByAddress.add(new ArrayList<>());
    add(new Content(address, memory.initial(location)));
    return address;
  }

  void add(Content content) {
    if (contentIds.putIfAbsent(content, contents.size()) == null) {
      contentsByAddress.get(content.address()).add(contents.size());
      contents.add(content);
    }
  }
}
