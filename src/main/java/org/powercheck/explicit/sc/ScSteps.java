package org.powercheck.explicit.sc;

/** Lists the steps that SC can take from a state. */
public final class ScSteps {
  /** Takes a move that can be made, with its result as in {@link ScSystem#step}. */
  @FunctionalInterface
  public interface Sink {
    /** Is called once for each step. */
    void accept(Move move, int result);
  }

  private ScSteps() {}

  /** Gives each step to the sink, but for those of idle rounds if the system leaves them out. */
  public static void forEach(ScSystem system, int[] vector, Sink sink) {
    int only = system.threadInBlock(vector);
    for (int thread = 0; thread < system.threads; thread++) {
      if (only < 0 || thread == only) {
        for (Move move : system.moves(vector, thread)) {
          offer(system, vector, move, sink);
        }
      }
    }
  }

  private static void offer(ScSystem system, int[] vector, Move move, Sink sink) {
    if (move.kind == Move.Kind.CONDITIONAL && !move.from.inPair) {
      system.cell(move);
      sink.accept(move, 0);
    }
    int result = system.resultOf(vector, move);
    if (move.writes() ? system.canWrite(vector, move) : !system.arrival(move, result).futile()) {
      sink.accept(move, result);
    }
  }
}
