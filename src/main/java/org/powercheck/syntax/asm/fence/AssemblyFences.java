package org.powercheck.syntax.asm.fence;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Program;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.FencePlace;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Rewriter;
import org.powercheck.syntax.text.Source;

/**
 * Edits the barriers of an assembly text. There is a place at each barrier that a thread can run,
 * and before each instruction or library call that reaches shared memory. A new barrier gets a line
 * of its own, and a dropped one becomes a {@code nop}.
 */
public final class AssemblyFences implements FenceEditor {
  /** A branch by a distance, other than to the very next instruction. */
  private static final Pattern COUNTED_BRANCH =
      Pattern.compile(
          "(?m)(?:^|[;:])[ \\t]*+b\\w*+[+-]?[ \\t][^#;\\n\"]{0,40}?(?<![\\w.$])[.$] ?(?!\\+ ?4\\b)[+-]");

  private static final Pattern BARRIER = Pattern.compile("(?i)(?:(?:lw|hw|i)?sync|eieio)(?: .*)?");

  /** The most lines that a place's description names as coming before it. */
  private static final int MOST_LINES = 3;

  private final Source source;

  /** By the offset of their instruction. */
  private final Map<Integer, Site> sites = new TreeMap<>();

  private record Site(FencePlace place, int start, int end) {}

  /** Finds the places in a text, given the program that was read from it. */
  public AssemblyFences(Source source, Program program) throws SyntaxException {
    this.source = source;
    Matcher counted = COUNTED_BRANCH.matcher(source.text());
    if (counted.find()) {
      throw source.error(
          counted.end() - 1,
          "this branch counts instructions, so adding a fence would change where it goes;"
              + " give its target a label");
    }
    for (ThreadAutomaton thread : program.threads()) {
      EarlierAccesses earlier = new EarlierAccesses(thread);
      for (Instruction instruction : thread.instructions()) {
        source.checkStop();
        SourceSpan written = instruction.source().written();
        if (written.line() > 0 && !sites.containsKey(source.offset(written))) {
          place(thread, instruction, earlier).ifPresent(place -> add(place, written));
        }
      }
    }
  }

  private void add(FencePlace place, SourceSpan written) {
    int start = source.offset(written);
    int end = start;
    for (char letter : written.text().replace(" ", "").toCharArray()) {
      end = source.text().indexOf(letter, end) + 1;
    }
    sites.put(start, new Site(place, start, end));
  }

  private static Optional<FencePlace> place(
      ThreadAutomaton thread, Instruction instruction, EarlierAccesses earlier) {
    SourceSpan span = instruction.source();
    String text = span.written().text();
    Optional<Barrier> existing = Optional.empty();
    String description;
    if (instruction.command() instanceof Command.Fence fence && BARRIER.matcher(text).matches()) {
      existing = Optional.of(fence.barrier());
      description = "at " + text;
    } else if (instruction.command() instanceof Command.Access) {
      List<Instruction> before = earlier.of(instruction);
      if (instruction.command() instanceof Command.StoreConditional
          && !before.isEmpty()
          && before.stream().allMatch(AssemblyFences::reserves)) {
        return Optional.empty();
      }
      description = between(before, span).orElse("before " + text);
    } else {
      return Optional.empty();
    }
    return Optional.of(
        new FencePlace(
            thread.name(), span.line(), span.column(), description, existing, span.origin()));
  }

  /** A barrier inside an atomic update could not be written in C, and one before it will do. */
  private static boolean reserves(Instruction instruction) {
    return instruction.command() instanceof Command.Load load && load.reserve();
  }

  private static Optional<String> between(List<Instruction> before, SourceSpan span) {
    String lines =
        before.stream()
            .map(Instruction::source)
            .filter(
                earlier -> earlier.origin().isPresent() && !earlier.where().equals(span.where()))
            .map(SourceSpan::where)
            .distinct()
            .limit(MOST_LINES)
            .collect(Collectors.joining(" or "));
    return lines.isEmpty()
        ? Optional.empty()
        : Optional.of("between " + lines + " and " + span.where());
  }

  @Override
  public List<FencePlace> places() {
    return sites.values().stream().map(Site::place).toList();
  }

  @Override
  public Edited write(Map<FencePlace, Optional<Barrier>> fences) {
    Rewriter out = new Rewriter(source);
    for (Site site : sites.values()) {
      FencePlace place = site.place();
      Optional<Barrier> barrier = fences.getOrDefault(place, place.existing());
      out.copyTo(site.start());
      if (place.existing().isEmpty()) {
        barrier.ifPresent(
            added ->
                out.fence(place, added.mnemonic())
                    .append("\t# added by powercheck")
                    .newLineAlignedWith(site.start()));
      } else if (barrier.isEmpty()) {
        out.skipTo(site.end()).append("nop");
      } else {
        String kept = source.text().substring(site.start(), site.end());
        out.skipTo(site.end())
            .fence(place, barrier.equals(place.existing()) ? kept : barrier.get().mnemonic());
      }
    }
    return out.finish();
  }
}
