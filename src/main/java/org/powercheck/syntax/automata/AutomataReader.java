package org.powercheck.syntax.automata;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.powercheck.program.Command;
import org.powercheck.program.Memory;
import org.powercheck.program.Program;
import org.powercheck.program.Question;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.ReadOptions;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.InputFormat;
import org.powercheck.syntax.text.InputLimits;
import org.powercheck.syntax.text.RegisterTable;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** Reads thread automata in Trencher's format. */
public final class AutomataReader implements InputFormat {
  /** Whether the text starts with a thread, and not one of the algorithm language, in braces. */
  @Override
  public boolean recognizes(Source source, ReadOptions options) {
    Words in = new Words(source);
    if (!in.next().isInAnyCase("thread")) {
      return false;
    }
    for (Token word = in.next(); !word.text().isEmpty(); word = in.next()) {
      if (word.text().contains("{") || word.text().contains(";")) {
        return false;
      }
      if (word.isInAnyCase("initial") || word.isInAnyCase("transition")) {
        break;
      }
    }
    return true;
  }

  @Override
  public boolean isFoundByContent(Source start) {
    return recognizes(start, ReadOptions.defaults()) && start.text().contains("initial");
  }

  @Override
  public Program read(String name, Source source, ReadOptions options) throws SyntaxException {
    List<ThreadAutomaton> threads = new ArrayList<>();
    for (ThreadText thread : threads(source)) {
      threads.add(new ThreadBuilder(source, thread).build());
    }
    return new Program(name, threads, Memory.ZERO, Question.NONE, Map.of(), source.text());
  }

  @Override
  public FenceEditor fenceEditor(Source source, ReadOptions options) throws SyntaxException {
    return new AutomataFences(source, threads(source));
  }

  private static List<ThreadText> threads(Source source) throws SyntaxException {
    Words in = new Words(source);
    List<ThreadText> threads = new ArrayList<>();
    for (Token word = in.next(); !word.text().isEmpty(); word = in.next()) {
      if (!word.isInAnyCase("thread")) {
        throw source.expected(word.start(), "'thread'");
      }
      InputLimits.check(source, word.start(), threads.size() + 1L, Program.MAX_THREADS, "threads");
      Token name = in.operand("the thread's name");
      for (ThreadText other : threads) {
        if (other.name().text().equals(name.text())) {
          throw source.error(name, "there are two threads named " + name.quoted());
        }
      }
      threads.add(thread(in, name));
    }
    return threads;
  }

  private static ThreadText thread(Words in, Token name) throws SyntaxException {
    Source source = in.source();
    RegisterTable registers = new RegisterTable();
    CommandParser commands = new CommandParser(in, registers);
    List<Transition> transitions = new ArrayList<>();
    Token initial = null;
    for (Token word = in.next(); !word.isInAnyCase("end"); word = in.next()) {
      if (word.isInAnyCase("transition")) {
        Token from = in.operand("the state that the transition leaves");
        Token to = in.operand("the state that the transition enters");
        Token verb = in.operand("a command");
        Command command = commands.command(verb);
        transitions.add(new Transition(word, from, to, verb, command, in.end()));
        InputLimits.checkInstructions(source, word.start(), transitions.size());
      } else if (!word.isInAnyCase("initial")) {
        throw source.expected(word.start(), "'transition', 'initial' or 'end'");
      } else if (initial == null) {
        initial = in.operand("the initial state");
      } else {
        throw source.error(word, "thread " + name.quoted() + " already has an initial state");
      }
    }
    if (initial == null) {
      throw source.error(name, "thread " + name.quoted() + " has no line 'initial STATE'");
    }
    ThreadText thread = new ThreadText(name, initial, transitions, registers);
    if (!transitions.isEmpty() && thread.leaving(initial.text()).isEmpty()) {
      throw source.error(
          initial,
          "no transition leaves the initial state " + initial.quoted() + ", so none can run");
    }
    return thread;
  }
}
