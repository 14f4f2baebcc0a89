package org.powercheck.syntax.asm.specialize;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.powercheck.program.Command;
import org.powercheck.program.Location;
import org.powercheck.syntax.asm.graph.Edge;
import org.powercheck.syntax.asm.graph.Graph;
import org.powercheck.syntax.asm.memory.Bytes;

/** What is left of a thread for run time: commands between states, and their registers. */
final class Residue {
  /** A command, and for an access, what it may touch. */
  record Step(Edge edge, @Nullable Footprint footprint) {
    /** Returns the locations that it may access. */
    List<Location> locations() {
      return footprint != null && edge.command() instanceof Command.Access access
          ? footprint.addresses().stream().map(it -> new Location(it, access.width())).toList()
          : List.of();
    }
  }

  final ThreadPlan thread;

  /** The threads that this one may create. */
  final Set<ThreadPlan> children = new LinkedHashSet<>();

  final List<Step> steps = new ArrayList<>();

  /** The threads that it has joined on every way to its end. */
  long joinedAtEnd = -1;

  private final List<Long> initial = new ArrayList<>();
  private final Map<Piece, Integer> registerOf = new HashMap<>();
  private final Map<Integer, Piece> pieceOf = new HashMap<>();
  private int states = Graph.EXIT + 1;

  Residue(ThreadPlan thread) {
    this.thread = thread;
  }

  int newState() {
    return states++;
  }

  int newRegister(long value) {
    initial.add(value);
    return initial.size() - 1;
  }

  /** Returns the register that holds some private bytes. */
  int register(Piece piece, Bytes memory) {
    return registerOf.computeIfAbsent(
        piece,
        key -> {
          int register = newRegister(memory.read(piece.address(), piece.size()));
          pieceOf.put(register, piece);
          return register;
        });
  }

  Piece piece(int register) {
    return Objects.requireNonNull(pieceOf.get(register));
  }

  Graph graph() {
    return new Graph(states, steps.stream().map(Step::edge).toList(), initial);
  }
}
