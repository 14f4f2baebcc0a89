package org.powercheck.explicit.monitor;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.powercheck.explicit.monitor.Attack.Phase;
import org.powercheck.explicit.sc.KnownAccesses;
import org.powercheck.explicit.sc.Move;
import org.powercheck.explicit.sc.ScSystem;
import org.powercheck.explicit.sc.ThreadCode;
import org.powercheck.explicit.sc.ThreadCode.Op;
import org.powercheck.explicit.table.Tuples;
import org.powercheck.program.Command;

/**
 * Follows a mark through one thread's code, in one phase of the attack on a cell and thread.
 * Branches go both ways, and the thread gets no stamps but those that came with the mark. Every
 * rule is monotone, so a real run's stamps are no smaller.
 *
 * <p>The mark leaves the thread at a racy access, as one of the {@link Offers}. It never leaves x's
 * thread, where it can only get to x.
 */
final class LoneMarks {
  /** Stands for every control state of an unmarked thread. */
  static final int ANYWHERE = -1;

  /** The block of a thread that has yet to get its mark. */
  private static final int UNMARKED = 0;

  /**
   * A thread at a control state, with its block and one offer. An unmarked thread is about to take
   * that offer. For a marked one it is what lasts of its latest, without which a retry would look
   * weaker than the first try.
   */
  private static final class Node {
    final int thread;
    final int state;
    final int block;
    final int offer;
    final BitSet offers = new BitSet(0);
    @Nullable List<Node> next;
    int @Nullable [] laterOffers;
    int visit;

    Node(int thread, int state, int block, int offer) {
      this.thread = thread;
      this.state = state;
      this.block = block;
      this.offer = offer;
    }
  }

  private final ScSystem system;
  private final KnownAccesses accesses;
  private final Monitors monitors;
  private final Monitor working;
  private final CycleTest test;
  private final Offers offers;
  private final Phase phase;
  private final int odd;
  private final int oddCell;
  private final Tuples numbers = new Tuples();
  private final int[] key = {1, 0, 0, 0, 0};
  private final List<Node> nodes = new ArrayList<>();
  private final BooleanSupplier isTooMuch;
  private int visits;

  /**
   * Takes a state of the attack.
   *
   * @param isTooMuch is asked at each new point of a thread; if so, a mark there may get to x
   */
  LoneMarks(
      KnownAccesses accesses,
      Monitor working,
      CycleTest test,
      Offers offers,
      int[] vector,
      BooleanSupplier isTooMuch) {
    this.isTooMuch = isTooMuch;
    system = working.system;
    this.accesses = accesses;
    monitors = working.monitors;
    this.working = working;
    this.test = test;
    this.offers = offers;
    phase = Attack.phase(vector);
    odd = Attack.thread(vector);
    oddCell = Attack.cell(vector);
  }

  /** Returns the offers that a marked thread can make. */
  int[] ofMarked(int thread, int state, int block, int lasting) {
    return laterOffers(node(thread, state, block, lasting));
  }

  /** Returns the offers that a thread can make if its next block takes an offer. */
  int[] afterTaking(int thread, int state, int offer) {
    return laterOffers(node(thread, state, UNMARKED, offer));
  }

  private Node node(int thread, int state, int block, int offer) {
    key[1] = thread;
    key[2] = state;
    key[3] = block;
    key[4] = offer;
    int number = numbers.intern(key, key.length) - 1;
    if (number == nodes.size()) {
      nodes.add(new Node(thread, state, block, offer));
      nodes.get(number).offers.set(Offers.REACHES_X, isTooMuch.getAsBoolean());
    }
    return nodes.get(number);
  }

  private int[] laterOffers(Node root) {
    if (root.laterOffers != null) {
      return root.laterOffers;
    }
    BitSet found = new BitSet();
    Deque<Node> pending = new ArrayDeque<>(List.of(root));
    root.visit = ++visits;
    while (!pending.isEmpty() && !found.get(Offers.REACHES_X)) {
      Node node = pending.pop();
      if (node.laterOffers != null) {
        Arrays.stream(node.laterOffers).forEach(found::set);
        continue;
      }
      for (Node next : successors(node)) {
        if (next.visit != visits) {
          next.visit = visits;
          pending.push(next);
        }
      }
      found.or(node.offers);
    }
    root.laterOffers =
        found.stream().filter(offer -> !offers.coveredBy(offer).intersects(found)).toArray();
    return root.laterOffers;
  }

  private List<Node> successors(Node node) {
    if (node.next == null) {
      node.next = new ArrayList<>(2);
      ThreadCode code = system.code.get(node.thread);
      if (node.state == ANYWHERE) {
        code.ops().forEach(op -> takeOffer(node, op));
      } else {
        code.automaton.outgoing(node.state).forEach(id -> follow(node, code.ops().get(id)));
      }
    }
    return node.next;
  }

  private void follow(Node node, Op op) {
    if (node.block != UNMARKED) {
      goOn(node, op);
      return;
    }
    takeOffer(node, op);
    if (accesses.mayContinueBlock(node.thread, op)) {
      successors(node).add(node(node.thread, op.instruction().to(), UNMARKED, node.offer));
    }
  }

  private void takeOffer(Node node, Op op) {
    int offer = node.offer;
    for (Move move : accesses.of(node.thread, op)) {
      if (offer == Offers.OF_X && move.cell == oddCell && (move.writes() || phase.isStore())) {
        ThreadStamps own = working.open(0, move.thread);
        if (move.writes()) {
          working.start(phase == Phase.LOAD ? phase : Phase.LATE, odd, oddCell);
        }
        access(node, own, move, move.writes() ? MoveVariant.PLAIN : MoveVariant.READS_X);
      } else if (offers.marks(offer, move) && !system.isQuiet(move) && isAllowed(move)) {
        access(node, open(node), move, MoveVariant.PLAIN);
      }
    }
  }

  /** Once x has its place in coherence order, it is its thread's next access to the cell. */
  private boolean isAllowed(Move move) {
    return move.thread != odd || move.cell != oddCell || phase == Phase.EARLY;
  }

  private void goOn(Node node, Op op) {
    if (op.cells() == 0 && !(op.command() instanceof Command.Unsupported)) {
      ThreadStamps own = open(node);
      own.local(op);
      arrive(node, op, own, node.offer);
    }
    for (Move move : accesses.of(node.thread, op)) {
      if (move.kind == Move.Kind.CONDITIONAL) {
        access(node, open(node), move, MoveVariant.FAILS);
      }
      if (isAllowed(move)) {
        access(node, open(node), move, MoveVariant.PLAIN);
      }
      if (move.thread == odd
          && move.cell == oddCell
          && test.hasKindOfX(move, phase == Phase.EARLY ? Phase.LATE : phase)
          && test.isEarlyEnough(move, open(node), phase)) {
        node.offers.set(Offers.REACHES_X);
      }
    }
  }

  private ThreadStamps open(Node node) {
    working.open(offers.monitor(node.offer), node.thread);
    return working.view(monitors.only(Monitors.threadSlot(node.thread), node.block), node.thread);
  }

  private void access(Node node, ThreadStamps own, Move move, MoveVariant variant) {
    working.record(move, variant);
    int lasting = node.block == UNMARKED ? Offers.NONE : node.offer;
    if (move.thread != odd && variant == MoveVariant.PLAIN && !system.isQuiet(move)) {
      node.offers.set(offers.of(move.cell, working.cellBlock(move.cell)));
      lasting = offers.lasting(move.cell, working.cellBlock(move.cell));
    }
    arrive(node, move.op, own, lasting);
  }

  private void arrive(Node node, Op op, ThreadStamps own, int lasting) {
    int state = op.instruction().to();
    ThreadCode code = system.code.get(node.thread);
    boolean stops =
        phase.isStore() ? own.storesAreLate() : node.thread == odd && own.loadsAreLate();
    if (!stops && code.future(state).mayAccess()) {
      own.forget(code.future(state), code.live(state));
      successors(node).add(node(node.thread, state, own.write(), lasting));
    }
  }
}
