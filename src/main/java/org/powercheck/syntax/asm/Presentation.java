package org.powercheck.syntax.asm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.powercheck.program.Instruction;
import org.powercheck.program.Location;
import org.powercheck.program.Memory;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;
import org.powercheck.program.Proposition;
import org.powercheck.program.Question;
import org.powercheck.program.Register;
import org.powercheck.program.SourceSpan;
import org.powercheck.program.ThreadAutomaton;
import org.powercheck.program.ValueType;
import org.powercheck.program.Variable;
import org.powercheck.program.Width;
import org.powercheck.syntax.asm.code.Code;
import org.powercheck.syntax.asm.debug.DebugInfo;
import org.powercheck.syntax.asm.graph.Edge;
import org.powercheck.syntax.asm.graph.Graph;
import org.powercheck.syntax.asm.link.Executable;
import org.powercheck.syntax.asm.memory.AddressRange;
import org.powercheck.syntax.asm.memory.AddressSpace;
import org.powercheck.syntax.asm.memory.Frame;
import org.powercheck.syntax.asm.memory.Layout;
import org.powercheck.syntax.asm.memory.Origin;
import org.powercheck.syntax.asm.memory.Region;
import org.powercheck.syntax.asm.specialize.Specializer;
import org.powercheck.syntax.asm.specialize.ThreadPlan;
import org.powercheck.syntax.ppc.WrittenInstruction;

/** Makes the parts of a {@link Program}, with the user's lines and names. */
final class Presentation {
  /** The fields of a thread's control block, by their offset, as {@code threads.s} has them. */
  private static final NavigableMap<Long, String> CONTROL_BLOCK =
      new TreeMap<>(
          Map.of(
              0L,
              "number",
              4L,
              "created",
              8L,
              "ended",
              12L,
              "errno",
              16L,
              "result",
              24L,
              "function",
              32L,
              "argument",
              40L,
              "futex",
              48L,
              "data"));

  private final Code code;
  private final Executable executable;
  private final Specializer.Result program;
  private final AddressSpace space;
  private final DebugInfo debug;
  private final Map<Origin, SourceSpan> spans = new HashMap<>();

  Presentation(Code code, Specializer.Result program) {
    this.code = code;
    this.program = program;
    executable = code.executable();
    space = program.space();
    debug = DebugInfo.read(executable.source(false).text());
  }

  ThreadAutomaton thread(ThreadPlan plan, Graph graph) {
    List<Register> registers = new ArrayList<>();
    graph.initial().forEach(value -> registers.add(new Register("v" + registers.size(), value)));
    List<Instruction> instructions = new ArrayList<>();
    Set<Integer> endless = new HashSet<>();
    for (Edge edge : graph.edges()) {
      if (edge.isEndless()) {
        endless.add(instructions.size());
      }
      instructions.add(
          new Instruction(edge.from(), edge.to(), edge.command(), span(edge.origin())));
    }
    return new ThreadAutomaton(
            nameOf(plan), graph.states(), registers, instructions, Set.of(Graph.EXIT))
        .withEndlessJumps(endless);
  }

  private String nameOf(ThreadPlan plan) {
    String function = functionOf(plan);
    List<ThreadPlan> alike =
        program.threads().stream()
            .map(Specializer.Specialized::plan)
            .filter(other -> functionOf(other).equals(function))
            .toList();
    return alike.size() == 1 ? function : function + "#" + (alike.indexOf(plan) + 1);
  }

  private String functionOf(ThreadPlan plan) {
    return plan.number() == 0
        ? "main"
        : executable
            .functionAt(plan.function().orElse(0))
            .map(Executable.Symbol::name)
            .orElse("thread");
  }

  private ThreadPlan plan(int thread) {
    return program.threads().stream()
        .map(Specializer.Specialized::plan)
        .filter(plan -> plan.number() == thread)
        .findFirst()
        .orElse(program.threads().get(0).plan());
  }

  /**
   * The library's code is shown at the call that led to it; a thread's own, where it is created.
   */
  private SourceSpan span(Origin origin) {
    SourceSpan known = spans.get(origin);
    if (known == null) {
      List<SourceSpan> stack = stack(origin);
      ThreadPlan thread = plan(origin.frame().thread());
      if (!stack.isEmpty()) {
        known = debug.locate(stack.get(stack.size() - 1), stack.subList(0, stack.size() - 1));
      } else if (thread.number() > 0) {
        known = span(thread.origin());
      } else {
        int main = code.at(executable.main());
        known = main < 0 ? new SourceSpan(1, 1, "") : debug.locate(written(main), List.of());
      }
      spans.put(origin, known);
    }
    return known;
  }

  /** Returns the user's instructions that are running, the outermost first. */
  private List<SourceSpan> stack(Origin origin) {
    List<SourceSpan> stack = new ArrayList<>();
    for (Origin at = origin; at != null; ) {
      if (!code.line(at.op()).inLibrary()) {
        stack.add(0, written(at.op()));
      }
      at = at.frame().call().map(call -> new Origin(call.caller(), call.op())).orElse(null);
    }
    return stack;
  }

  private SourceSpan written(int op) {
    Executable.Line line = code.line(op);
    WrittenInstruction instruction = line.instruction();
    return executable.source(line.inLibrary()).span(instruction.start(), instruction.end());
  }

  /** Returns a variable for each object that a thread may access. */
  Memory memory() {
    NavigableMap<Long, Variable> variables = new TreeMap<>();
    List<Location> sorted = new ArrayList<>(program.accessed());
    sorted.sort(Comparator.comparingLong(Location::address).thenComparing(Location::width));
    long covered = Long.MIN_VALUE;
    for (Location location : sorted) {
      long end = location.address() + location.width().span();
      for (long from = Math.max(covered, location.address()); from < end; from = covered) {
        Variable variable = variableAt(from, covered, location.width());
        variables.put(variable.address(), variable);
        covered = variable.address() + variable.size();
      }
    }
    return new Memory(List.copyOf(variables.values()));
  }

  /** Returns a variable that has an address and nothing below {@code least}. */
  private Variable variableAt(long address, long least, Width width) {
    Region region = space.regionAt(address);
    AddressRange whole = space.extentOf(address).orElse(new AddressRange(address, address));
    if (region instanceof Region.Block block) {
      List<SourceSpan> calls = stack(block.origin());
      Variable named = debug.heap(contents("heap", whole, whole.start(), least, width), calls);
      if (address != Layout.regionOf(address)) {
        return whole.contains(address) ? named : padding(address);
      }
      String pointer = named.pointerTo(whole.start()).orElse("heap");
      String name = "freed(" + pointer.replaceAll("^&|[.\\[].*", "") + ")";
      return contents(name, new AddressRange(address, address + 1), address, least, Width.BYTE);
    }
    if (region instanceof Frame frame) {
      Variable stack = contents("stack", whole, address, least, width);
      return debug.frame(stack, written(frame.entry()), frame.top());
    }
    if (region instanceof Region.ThreadData data) {
      return threadVariable(data, address, least, width);
    }
    Executable.Symbol symbol = executable.variableAt(address).orElse(null);
    if (symbol == null || !whole.contains(address)) {
      return contents("data", whole, address, least, width);
    }
    AddressRange range =
        new AddressRange(symbol.extent().start(), Math.min(symbol.extent().end(), whole.end()));
    return debug.global(contents(symbol.name(), range, address, least, width));
  }

  private Variable padding(long address) {
    return contents("padding", new AddressRange(address, address), address, address, Width.BYTE);
  }

  private Variable threadVariable(Region.ThreadData data, long address, long least, Width width) {
    String thread = nameOf(plan(data.thread()));
    long shift = data.extent().start() - Layout.THREAD_TEMPLATE;
    Executable.Symbol symbol = executable.variableAt(address - shift).orElse(null);
    if (symbol == null) {
      Map.Entry<Long, String> field = CONTROL_BLOCK.floorEntry(address - data.extent().start());
      String name = thread + "." + (field == null ? "data" : field.getValue());
      return contents(name, new AddressRange(address, address), address, least, width);
    }
    AddressRange range =
        new AddressRange(symbol.extent().start() + shift, symbol.extent().end() + shift);
    Variable copy = contents(thread + ":" + symbol.name(), range, address, least, width);
    return debug.global(copy, symbol.name(), thread + ":");
  }

  /** Returns an object's contents; or, if an address is not in it, those of one access there. */
  private Variable contents(
      String name, AddressRange object, long address, long least, Width width) {
    AddressRange range =
        object.contains(address) && object.start() >= least
            ? object
            : new AddressRange(address, address + width.span());
    long size = range.end() - range.start();
    Width element = size % width.span() == 0 ? width : Width.BYTE;
    List<Long> initial = new ArrayList<>();
    for (long at = range.start(); at < range.end(); at += element.span()) {
      initial.add(space.bytes().read(at, element.span()));
    }
    return new Variable(name, range.start(), element, initial);
  }

  /** Returns a question that claims nothing, and shows the globals that threads write. */
  Question question(Memory memory) {
    NavigableMap<Long, Observable> shown = new TreeMap<>();
    for (Location location : program.written()) {
      long address = location.address();
      if (executable.variableAt(address).filter(it -> !it.inLibrary()).isPresent()) {
        ValueType type = new ValueType(location.width(), true);
        shown.put(
            address, new Observable.OfMemory("[" + memory.nameOf(address) + "]", type, address));
      }
    }
    return new Question(
        Question.Quantifier.FORALL,
        Proposition.TRUE,
        Proposition.TRUE,
        List.copyOf(shown.values()));
  }
}
