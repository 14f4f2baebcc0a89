package org.powercheck.syntax.automata;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
  private static final String MEMORY_SIZE = "memory_size";

  /** How many stray words may precede the first thread of a file that a search still takes. */
  private static final int STRAY_WORDS = 16;

  /** Whether the text starts with a thread, and not one of the algorithm language, in braces. */
  @Override
  public boolean recognizes(Source source, ReadOptions options) {
    Words in = new Words(source, false);
    Token first = in.next();
    if (!first.isInAnyCase("thread")) {
      return first.isInAnyCase(MEMORY_SIZE);
    }
    if (opensAutomaton(source, first)) {
      return true;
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

  /** Whether a word is {@code thread}, and a name and a keyword of this format follow it. */
  private static boolean opensAutomaton(Source source, Token word) {
    Token name = source.wordAt(source.skipSpace(word.end()));
    Token keyword = source.wordAt(Words.skipComments(source, name.end()));
    return word.isInAnyCase("thread") && Words.THREAD_KEYWORDS.contains(keyword.lower());
  }

  /** Also takes a file with an unknown first line, so that it is refused and not passed over. */
  @Override
  public boolean isFoundByContent(Source start) {
    String text = start.text().toLowerCase(Locale.ROOT);
    if (text.startsWith("#!") || !(text.contains("initial") || text.contains("transition"))) {
      return false;
    }
    Words in = new Words(start, false);
    for (int skipped = 0; skipped <= STRAY_WORDS; skipped++) {
      if (opensAutomaton(start, in.next()) && text.contains("transition")) {
        return true;
      }
    }
    return text.contains("thread") && recognizes(start, ReadOptions.defaults());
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

  /** Reads {@code #} in a name as Trencher does, or failing that, as the start of a comment. */
  private static List<ThreadText> threads(Source source) throws SyntaxException {
    try {
      return threads(new Words(source, true));
    } catch (SyntaxException asNames) {
      try {
        return threads(new Words(source, false));
      } catch (SyntaxException asComments) {
        throw asNames.line() > asComments.line() ? asNames : asComments;
      }
    }
  }

  private static List<ThreadText> threads(Words in) throws SyntaxException {
    Source source = in.source();
    List<ThreadText> threads = new ArrayList<>();
    for (Token word = in.next(); !word.text().isEmpty(); word = in.next()) {
      if (word.isInAnyCase(MEMORY_SIZE)) {
        Token size = in.operand("the size of memory");
        if (size.number().orElse(-1) < 0) {
          throw source.expected(size.start(), "the size of memory");
        }
        continue;
      }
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
    if (threads.isEmpty()) {
      throw source.expected(source.length(), "'thread'");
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
      } else if (word.isInAnyCase("final")) {
        in.operand("the final state"); // the goal of a reachability check, which this is not
      } else if (!word.isInAnyCase("initial")) {
        commands.refuseFalseRegisters(); // an unknown operator leaves its operands over
        throw source.expected(word.start(), "'transition', 'initial' or 'end'");
      } else if (initial == null) {
        initial = in.operand("the initial state");
      } else {
        throw source.error(word, "thread " + name.quoted() + " already has an initial state");
      }
    }
    commands.refuseFalseRegisters();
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
