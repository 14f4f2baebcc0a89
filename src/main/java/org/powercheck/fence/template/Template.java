package org.powercheck.fence.template;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.powercheck.power.Node;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.FencePlace;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.ReadOptions;
import org.powercheck.syntax.SyntaxException;

/**
 * The input with an instruction set aside at every site. Each placement is this one program with
 * those instructions swapped, so a trace of one placement can be tried in another.
 */
public final class Template {
  private final Program input;
  private final FenceEditor editor;
  private final ReadOptions reading;
  private final List<Site> sites;
  private final List<ThreadAutomaton> threads = new ArrayList<>();

  /** By thread, the site of each instruction that is set aside. */
  private final List<Map<Integer, Integer>> siteOf = new ArrayList<>();

  /**
   * Makes the template from the text with the strongest fence at every site.
   *
   * @throws SyntaxException if that text passes a limit of the reader
   */
  public Template(Program input, FenceEditor editor, ReadOptions reading, List<Site> sites)
      throws SyntaxException {
    this.input = input;
    this.editor = editor;
    this.reading = reading;
    this.sites = sites;
    Map<FencePlace, Optional<Barrier>> all = new HashMap<>();
    sites.forEach(site -> all.put(site.place(), site.at(site.top())));
    FenceEditor.Edited edited = editor.write(all);
    Map<SourceSpan, Integer> siteAt = new HashMap<>();
    for (int site = 0; site < sites.size(); site++) {
      siteAt.put(edited.spans().get(sites.get(site).place()), site);
    }
    List<ThreadAutomaton> fenced =
        Programs.parse(input.name(), edited.text(), reading.withSeparateFences()).threads();
    for (int thread = 0; thread < fenced.size(); thread++) {
      addThread(fenced.get(thread), input.threads().get(thread).instructions(), siteAt);
    }
  }

  /** Finds the instructions set aside, and gives the others their spans in the input. */
  private void addThread(
      ThreadAutomaton fenced, List<Instruction> original, Map<SourceSpan, Integer> siteAt) {
    Map<Integer, Integer> setAside = new HashMap<>();
    InputSpans spans = new InputSpans(original);
    List<Instruction> instructions = new ArrayList<>();
    for (Instruction next : fenced.instructions()) {
      // The barrier's text may also have made a branch, which waits for the traps before it.
      boolean fence = next.command() instanceof Command.Fence;
      Integer site =
          fence || next.command() instanceof Command.Assume
              ? siteAt.get(next.source().written())
              : null;
      if (site != null) {
        setAside.put(instructions.size(), site);
      }
      boolean added = site != null && sites.get(site).written() == 0;
      SourceSpan span =
          added || next.source().origin().isPresent()
              ? next.source()
              : spans.next(next, fence && site != null);
      instructions.add(new Instruction(next.from(), next.to(), next.command(), span));
    }
    siteOf.add(setAside);
    threads.add(withInstructions(fenced, instructions));
  }

  /** Keeps the endless jumps, which a reader may know better than the control flow shows. */
  private static ThreadAutomaton withInstructions(
      ThreadAutomaton thread, List<Instruction> instructions) {
    return thread
        .withInstructions(instructions)
        .withEndlessJumps(
            IntStream.range(0, instructions.size())
                .filter(thread::isEndlessJump)
                .boxed()
                .collect(Collectors.toSet()));
  }

  public List<Site> sites() {
    return sites;
  }

  /** Returns the placement that gives each site a level. */
  public Placement placement(IntUnaryOperator level) {
    return Placement.of(sites.size(), level);
  }

  /** Returns the placement of the input. */
  public Placement written() {
    return placement(site -> sites.get(site).written());
  }

  public Placement strongest() {
    return placement(site -> sites.get(site).top());
  }

  /** Returns the site of an executed instruction, if it is one that was set aside. */
  public Optional<Integer> siteOf(Node node) {
    return Optional.ofNullable(siteOf.get(node.id().thread()).get(node.instructionId()));
  }

  /** Returns the program of a placement, with the input's line numbers. */
  public Program program(Placement placement) {
    List<ThreadAutomaton> filled = new ArrayList<>();
    for (ThreadAutomaton thread : threads) {
      List<Instruction> instructions = new ArrayList<>(thread.instructions());
      siteOf
          .get(filled.size())
          .forEach(
              (id, site) ->
                  instructions.set(
                      id, fill(instructions.get(id), sites.get(site), placement.level(site))));
      filled.add(withInstructions(thread, instructions));
    }
    return input.withThreads(filled);
  }

  private static Instruction fill(Instruction slot, Site site, int level) {
    Optional<Barrier> barrier = site.at(level);
    if (barrier.isPresent() && slot.command() instanceof Command.Assume) {
      return slot;
    }
    String text = barrier.map(Barrier::mnemonic).orElse("");
    return new Instruction(
        slot.from(),
        slot.to(),
        barrier.<Command>map(Command.Fence::new).orElseGet(Command.Skip::new),
        site.place().span(text));
  }

  /** Returns the text of a placement. */
  public String text(Placement placement) {
    Map<FencePlace, Optional<Barrier>> changes = new HashMap<>();
    for (int index = 0; index < sites.size(); index++) {
      Site site = sites.get(index);
      if (placement.level(index) != site.written()) {
        changes.put(site.place(), site.at(placement.level(index)));
      }
    }
    return changes.isEmpty() ? input.source() : editor.write(changes).text();
  }

  /** Writes the text of a placement, and reads it back. */
  public Program readBack(Placement placement) {
    try {
      return Programs.parse(input.name(), text(placement), reading);
    } catch (SyntaxException e) {
      throw new IllegalStateException("the text with fences cannot be read: " + e.getMessage(), e);
    }
  }
}
