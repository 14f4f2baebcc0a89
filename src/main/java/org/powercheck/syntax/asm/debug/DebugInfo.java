package org.powercheck.syntax.asm.debug;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.Variable;

/**
 * What an assembly text says about the C that it was compiled from. Where it says nothing, or is
 * damaged, spans and variables stay as they are. An instance is for one thread.
 */
public final class DebugInfo {
  private final Unit unit;
  private final SourceLines lines;
  private final Declarations declarations;
  private final HeapTypes heapTypes;

  /** By name, the addresses of the objects that share it, in the order of their numbers. */
  private final Map<String, Map<Long, Integer>> serials = new HashMap<>();

  private DebugInfo(Listing listing) {
    unit = new Unit(new Sections(listing));
    lines = new SourceLines(listing, unit);
    declarations = new Declarations(listing, unit);
    heapTypes = new HeapTypes(unit);
  }

  /** Reads the {@code .loc} directives and the DWARF sections of a text. */
  public static DebugInfo read(String assembly) {
    return new DebugInfo(new Listing(assembly));
  }

  /**
   * Returns the user's own line for an instruction: the innermost, through inlined and real calls,
   * that is not in a header of the system or of an atomics library.
   *
   * @param calls the instructions that made the calls that are running, the outermost first
   */
  public SourceSpan locate(SourceSpan instruction, List<SourceSpan> calls) {
    return lines.locate(instruction, calls);
  }

  /** Names the parts of a global or thread-local variable whose name is its symbol. */
  public Variable global(Variable variable) {
    return global(variable, variable.name(), "");
  }

  /** Names the parts of the variable behind a symbol, with a prefix that tells copies apart. */
  public Variable global(Variable variable, String symbol, String prefix) {
    CObject object = declarations.behind(symbol).orElse(untyped(symbol));
    return variable.withFields(
        new Parts(List.of(), new CObject(prefix + object.name(), object.type(), object.start())));
  }

  /**
   * Names a block of the heap by its type and a number, as in {@code node#2.next}.
   *
   * @param calls the calls that lead to the allocation, which is the last of them
   */
  public Variable heap(Variable variable, List<SourceSpan> calls) {
    List<SourceLines.Line> stack =
        calls.isEmpty() ? List.of() : lines.stack(calls.get(calls.size() - 1), calls);
    CObject object = heapTypes.guess(stack, variable.size()).orElse(untyped("heap"));
    return variable.withFields(new Parts(List.of(), numbered(object, variable.address(), 0)));
  }

  /**
   * Names the local variables of one call in a piece of the stack, and keeps the names that other
   * calls have there. Those of any function but {@code main} get a number, as in {@code me#2.next}.
   *
   * @param inside any instruction of the function
   * @param entryPointer the stack pointer when the function was entered
   */
  public Variable frame(Variable variable, SourceSpan inside, long entryPointer) {
    List<CObject> objects = new ArrayList<>();
    if (variable.fields().orElse(null) instanceof Parts earlier) {
      objects.addAll(earlier.objects());
    }
    Optional<Entry> function = unit.scopesAt(inside.written().line()).stream().findFirst();
    for (CObject local : function.map(declarations::inFrameOf).orElse(List.of())) {
      long address = entryPointer + local.start();
      long start = address - variable.address();
      if (start < variable.size() && start + local.type().size() > 0) {
        objects.add(
            function.orElseThrow().name().equals("main")
                ? new CObject(local.name(), local.type(), start)
                : numbered(local, address, start));
      }
    }
    return variable.withFields(
        new Parts(objects, numbered(untyped(variable.name()), variable.address(), 0)));
  }

  private CObject numbered(CObject object, long address, long start) {
    Map<Long, Integer> known = serials.computeIfAbsent(object.name(), name -> new HashMap<>());
    int next = known.size() + 1;
    int serial = known.computeIfAbsent(address, unused -> next);
    return new CObject(object.name() + "#" + serial, object.type(), start);
  }

  private static CObject untyped(String name) {
    return new CObject(name, new CType.Scalar(0), 0);
  }

  /** The objects in a piece of memory, and one that names whatever they leave. */
  private record Parts(List<CObject> objects, CObject rest) implements Variable.Fields {
    @Override
    public String innermost(long offset) {
      return at(offset).nameAt(offset, false);
    }

    @Override
    public String outermost(long offset) {
      return at(offset).nameAt(offset, true);
    }

    private CObject at(long offset) {
      return objects.stream().filter(object -> object.covers(offset)).findFirst().orElse(rest);
    }
  }
}
