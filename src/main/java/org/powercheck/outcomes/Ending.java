package org.powercheck.outcomes;

import java.util.List;
import org.powercheck.power.Effect;
import org.powercheck.power.Node;
import org.powercheck.power.Trace;
import org.powercheck.program.Location;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;

/** Reads the final state off a replayed trace, without trusting the engine that found it. */
record Ending(Program program, Trace trace) {
  /** Whether every thread has run to its end. */
  boolean isComplete() {
    for (int thread = 0; thread < program.threads().size(); thread++) {
      List<Node> path = trace.threads().get(thread);
      int state = path.isEmpty() ? 0 : path.get(path.size() - 1).instruction().to();
      if (!program.threads().get(thread).exits().contains(state)) {
        return false;
      }
    }
    return true;
  }

  /** Returns an observable's value, normalized to its type. */
  long value(Observable observable) {
    long bits =
        observable instanceof Observable.OfRegister register
            ? trace.finalRegisters(program, register.thread())[register.register()]
            : memory((Observable.OfMemory) observable);
    return observable.type().normalize(bits);
  }

  private long memory(Observable.OfMemory memory) {
    long key = 0;
    long value = program.memory().initial(new Location(memory.address(), memory.type().width()));
    for (List<Node> thread : trace.threads()) {
      for (Node node : thread) {
        if (node.effect() instanceof Effect.Write write
            && write.location().address() == memory.address()
            && write.key() > key) {
          key = write.key();
          value = write.value();
        }
      }
    }
    return value;
  }
}
