package org.powercheck.automaton;

import java.util.Map;
import org.powercheck.engine.Engine;
import org.powercheck.engine.EngineResult;
import org.powercheck.engine.Finding;
import org.powercheck.engine.Goal;
import org.powercheck.engine.Limit;
import org.powercheck.engine.Query;
import org.powercheck.engine.Search;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.program.UnsupportedProgramException;

/**
 * Decides robustness as the paper does: for each cycle profile, by emptiness of the automaton with
 * |P|+3 heads, intersected with the profile's hop languages. It is slow, and serves as a yardstick.
 */
public final class AutomatonEngine implements Engine {

  private final long memoryLimit;

  /** Makes an engine whose searches may keep so many bytes. */
  public AutomatonEngine(long memoryLimit) {
    this.memoryLimit = memoryLimit;
  }

  @Override
  public String name() {
    return "automaton";
  }

  /**
   * Starts a search, which begins anew in each turn. Its figure {@code states} is the sum over all
   * profiles searched.
   *
   * @throws UnsupportedProgramException if the program has a barrier or an atomic access
   */
  @Override
  public Search start(Query query) {
    if (query.goal() != Goal.CYCLE) {
      return budget ->
          new EngineResult(
              new Finding.Undecided(Limit.METHOD, "the automaton engine decides only robustness"),
              Map.of());
    }
    for (ThreadAutomaton thread : query.program().threads()) {
      thread.instructions().forEach(AutomatonEngine::refuseIfBeyondPaper);
    }
    return budget -> new ProfileSearch(query).run(new Allowance(budget, memoryLimit));
  }

  private static void refuseIfBeyondPaper(Instruction instruction) {
    Command command = instruction.command();
    String beyond =
        switch (command.kind()) {
          case FENCE -> "a barrier";
          case STORE_CONDITIONAL -> "an atomic access";
          case LOAD -> ((Command.Load) command).reserve() ? "an atomic access" : "";
          case UNSUPPORTED ->
              throw new UnsupportedProgramException(
                  instruction.source(), ((Command.Unsupported) command).reason());
          case STORE, ASSIGN, ASSUME, ASSERT, SKIP -> "";
        };
    if (!beyond.isEmpty()) {
      throw new UnsupportedProgramException(
          instruction.source(),
          "this is "
              + beyond
              + "; like the paper, the automaton engine handles no barriers or atomics,"
              + " but the other engines do");
    }
  }
}
