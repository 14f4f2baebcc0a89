package org.powercheck.program;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A concurrent program, as in section 2 of the paper. Threads are numbered from 0.
 *
 * @param symbols values that are shown by name, such as a litmus variable's address
 * @param source the text that the program was read from, which for C is the assembly; empty if it
 *     has none
 * @param compilation how the assembly was made, if powercheck had it compiled
 */
public record Program(
    String name,
    List<ThreadAutomaton> threads,
    Memory memory,
    Question question,
    Map<Long, String> symbols,
    String source,
    Optional<Compilation> compilation) {
  /** The most threads that a program may have. */
  public static final int MAX_THREADS = 64;

  /** Copies the collections and checks the number of threads. */
  public Program {
    if (threads.size() > MAX_THREADS) {
      throw new IllegalArgumentException("a program has at most " + MAX_THREADS + " threads");
    }
    threads = List.copyOf(threads);
    symbols = Map.copyOf(symbols);
  }

  /** Makes a program that was not compiled. */
  public Program(
      String name,
      List<ThreadAutomaton> threads,
      Memory memory,
      Question question,
      Map<Long, String> symbols,
      String source) {
    this(name, threads, memory, question, symbols, source, Optional.empty());
  }

  /** Makes a program that has no text and no final condition. */
  public Program(String name, List<ThreadAutomaton> threads, Memory memory) {
    this(name, threads, memory, Question.NONE, Map.of(), "");
  }

  /** Returns this program with other threads. */
  public Program withThreads(List<ThreadAutomaton> replacement) {
    return new Program(name, replacement, memory, question, symbols, source, compilation);
  }

  /** Returns this program with another question. */
  public Program withQuestion(Question replacement) {
    return new Program(name, threads, memory, replacement, symbols, source, compilation);
  }

  /** Returns this program as the result of a compilation. */
  public Program withCompilation(Compilation how) {
    return new Program(name, threads, memory, question, symbols, source, Optional.of(how));
  }

  /** Whether any instruction is an assertion. */
  public boolean hasAssertions() {
    for (ThreadAutomaton thread : threads) {
      for (Instruction instruction : thread.instructions()) {
        if (instruction.command() instanceof Command.Assert) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns a value as a user would write it: its symbol, or else the number. */
  public String show(long value, ValueType type) {
    long number = type.normalize(value);
    String plain = type.signed() ? Long.toString(number) : Long.toUnsignedString(number);
    return memory
        .variableAt(number)
        .filter(variable -> type.width() == Width.DOUBLE)
        .flatMap(variable -> variable.pointerTo(number))
        .orElse(symbols.getOrDefault(number, plain));
  }
}
