package org.powercheck.syntax.asm.graph;

import org.powercheck.program.Command;
import org.powercheck.syntax.asm.memory.Origin;

/**
 * A command between two states.
 *
 * @param isEndless whether it closes a round in which the thread is idle by design
 */
public record Edge(int from, int to, Command command, Origin origin, boolean isEndless) {
  /** Returns this edge with another command. */
  public Edge with(Command replacement) {
    return new Edge(from, to, replacement, origin, isEndless);
  }

  /** Returns this edge between other states. */
  public Edge between(int start, int end) {
    return new Edge(start, end, command, origin, isEndless);
  }

  /** Returns the register that it sets, or -1. */
  int target() {
    return command.writes().orElse(-1);
  }
}
