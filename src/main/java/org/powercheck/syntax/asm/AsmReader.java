package org.powercheck.syntax.asm;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.powercheck.program.Command;
import org.powercheck.program.Memory;
import org.powercheck.program.Program;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.asm.code.Code;
import org.powercheck.syntax.asm.code.Decoder;
import org.powercheck.syntax.asm.graph.Graph;
import org.powercheck.syntax.asm.graph.Passes;
import org.powercheck.syntax.asm.link.Executable;
import org.powercheck.syntax.asm.specialize.Specializer;
import org.powercheck.syntax.text.Exprs;
import org.powercheck.syntax.text.InputLimits;
import org.powercheck.syntax.text.Source;

/** Reads the assembly that GCC and Clang emit for ppc64le: a {@code main} that starts threads. */
public final class AsmReader {
  private static final List<String> LIBRARY =
      List.of("threads.s", "locks.s", "futex.s", "memory.s", "harness.s");

  private static final Set<String> ASSERTING =
      Set.of("__assert_fail", "__VERIFIER_assert", "__VERIFIER_error", "reach_error", "abort");

  private AsmReader() {}

  /** Reads a program. */
  public static Program parse(String name, Source text) throws SyntaxException {
    return read(name, text, true);
  }

  /**
   * Reads a program whose barriers are to be changed. It does the same as that of {@link #parse},
   * but no command stands for more than one instruction of the text.
   */
  public static Program parseForRepair(String name, Source text) throws SyntaxException {
    return read(name, text, false);
  }

  private static Program read(String name, Source text, boolean mergesRounds)
      throws SyntaxException {
    Executable executable = Executable.link(text, new Source(library()));
    Code code = Decoder.decode(executable);
    Specializer.Result specialized = Specializer.run(code);
    Presentation presentation = new Presentation(code, specialized);
    List<Graph> graphs = new ArrayList<>();
    for (Specializer.Specialized thread : specialized.threads()) {
      graphs.add(Passes.run(thread.graph(), mergesRounds, text::checkStop));
    }
    if (!Collections.disjoint(executable.usedFromLibrary(), ASSERTING)
        && graphs.stream().noneMatch(AsmReader::asserts)) {
      // The reader has proved them all, and the program must not pass for one without any.
      Command proved = new Command.Assert(Exprs.ONE, "every assertion", true);
      graphs.set(
          0, graphs.get(0).startingWith(proved, specialized.threads().get(0).plan().origin()));
    }
    List<ThreadAutomaton> threads = new ArrayList<>();
    for (Graph graph : graphs) {
      InputLimits.checkInstructions(text, 0, graph.edges().size());
      threads.add(presentation.thread(specialized.threads().get(threads.size()).plan(), graph));
    }
    Memory memory = presentation.memory();
    return new Program(name, threads, memory, presentation.question(memory), Map.of(), text.text());
  }

  private static boolean asserts(Graph thread) {
    return thread.edges().stream().anyMatch(edge -> edge.command() instanceof Command.Assert);
  }

  private static String library() {
    StringBuilder text = new StringBuilder();
    for (String file : LIBRARY) {
      try (InputStream in = AsmReader.class.getResourceAsStream(file)) {
        text.append(
            new String(Objects.requireNonNull(in, file).readAllBytes(), StandardCharsets.UTF_8));
      } catch (IOException unreadable) {
        throw new UncheckedIOException(unreadable);
      }
    }
    return text.toString();
  }
}
