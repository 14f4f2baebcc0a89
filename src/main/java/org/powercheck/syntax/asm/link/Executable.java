package org.powercheck.syntax.asm.link;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.asm.memory.AddressRange;
import org.powercheck.syntax.asm.memory.AddressSpace;
import org.powercheck.syntax.asm.memory.Bytes;
import org.powercheck.syntax.asm.memory.Layout;
import org.powercheck.syntax.ppc.WrittenInstruction;
import org.powercheck.syntax.text.InputLimits;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** The user's assembly linked with the library: every instruction and datum has its address. */
public final class Executable {
  private static final long TOC = Layout.DATA + 0x8000;

  /** Where a symbol that nobody defines is put, so that only a run that uses it is refused. */
  private static final long UNDEFINED = Layout.CODE + 2 * Layout.LARGEST_OBJECT;

  private static final long UNDEFINED_BYTES = 4096;

  /** An instruction at its address. */
  public record Line(long address, WrittenInstruction instruction, boolean inLibrary) {}

  /** A variable or a function. One that is thread-local lies in {@link Layout#THREAD_TEMPLATE}. */
  public record Symbol(String name, AddressRange extent, boolean inLibrary) {}

  private final ObjectFile user;
  private final ObjectFile library;
  private final Bytes bytes = new Bytes();
  private final List<Line> lines = new ArrayList<>();
  private final List<AddressRange> objects = new ArrayList<>();
  private final NavigableMap<Long, Symbol> variables = new TreeMap<>();
  private final NavigableMap<Long, Symbol> functions = new TreeMap<>();
  private final Map<Long, Long> localEntries = new HashMap<>();
  private final NavigableSet<Long> namedInData = new TreeSet<>();
  private final List<String> undefined = new ArrayList<>();
  private final Map<Long, Long> offsetTable = new HashMap<>();
  private final Map<Section.Kind, Long> next = new HashMap<>();
  private final Set<String> usedFromLibrary = new HashSet<>();
  private long main;

  private Executable(ObjectFile user, ObjectFile library) {
    this.user = user;
    this.library = library;
  }

  /** Assembles and links two texts. The user's symbols come before the library's. */
  public static Executable link(Source user, Source library) throws SyntaxException {
    Executable linked = new Executable(ObjectFile.assemble(user), ObjectFile.assemble(library));
    if (!linked.user.symbols.defines("main")) {
      throw user.error(0, "there is no function 'main'; write one that starts the threads");
    }
    linked.place(linked.user);
    linked.place(linked.library);
    linked.main = linked.external(linked.library, new Token("main", 0));
    linked.fill(linked.user);
    linked.fill(linked.library);
    return linked;
  }

  private void place(ObjectFile file) throws SyntaxException {
    for (Section section : file.sections.values()) {
      long first =
          switch (section.kind) {
            case CODE -> Layout.CODE;
            case DATA -> Layout.DATA;
            case THREAD_LOCAL -> Layout.THREAD_TEMPLATE + Layout.THREAD_LOCALS;
            case UNLOADED -> 0;
          };
      long end = section.place(next.getOrDefault(section.kind, first));
      InputLimits.check(user.source, 0, end - first, (int) Layout.LARGEST_OBJECT, "bytes of data");
      next.put(section.kind, end);
      if (section.kind != Section.Kind.THREAD_LOCAL) {
        objects.addAll(section.objects());
      }
    }
  }

  private void fill(ObjectFile file) throws SyntaxException {
    boolean inLibrary = file == library;
    for (ObjectFile.Datum datum : file.data) {
      long address = datum.position().address();
      long value = relocate(file, datum.value(), address, true);
      for (long i = 0; i < datum.count() && value != 0; i++) {
        file.source.checkStop();
        bytes.write(address + i * datum.size(), datum.size(), value);
      }
    }
    for (ObjectFile.Text text : file.strings) {
      for (int i = 0; i < text.bytes().length; i++) {
        bytes.write(text.position().address() + i, 1, text.bytes()[i]);
      }
    }
    for (ObjectFile.Placed placed : file.instructions) {
      lines.add(new Line(placed.position().address(), placed.statement().instruction(), inLibrary));
    }
    for (ObjectFile.Placed placed : file.localEntries) {
      long dot = placed.position().address();
      long function = relocate(file, placed.statement().operands().get(0), dot, false);
      long offset = relocate(file, placed.statement().operands().get(1), dot, false);
      localEntries.put(function, function + (offset == 1 ? 0 : offset));
    }
    file.symbols.labels().forEach((name, position) -> describe(file, name, position));
  }

  private void describe(ObjectFile file, String name, Section.Position position) {
    Section section = position.section();
    long address = position.address();
    AddressRange rest = new AddressRange(address, section.address + section.size());
    Symbol symbol = new Symbol(name, rest, file == library);
    if (section.kind == Section.Kind.CODE) {
      if (file.functions.contains(name) || (file == library && !name.startsWith(".L"))) {
        functions.putIfAbsent(address, symbol);
      }
    } else if (section.kind != Section.Kind.UNLOADED
        && (file.objects.contains(name) || !name.startsWith(".L"))) {
      variables.putIfAbsent(address, symbol);
    }
  }

  /** Returns the text of the user or of the library. */
  public Source source(boolean ofLibrary) {
    return (ofLibrary ? library : user).source;
  }

  public List<Line> lines() {
    return lines;
  }

  /** Returns the value of an operand of an instruction. */
  public long valueOf(Line line, Token operand) throws SyntaxException {
    return relocate(line.inLibrary() ? library : user, operand, line.address(), false);
  }

  /** Returns the address of {@code main}. */
  public long main() {
    return main;
  }

  /** Returns the library's symbols that the user's text has mentioned. */
  public Set<String> usedFromLibrary() {
    return usedFromLibrary;
  }

  /** Returns the address of one of the library's labels. */
  public long libraryLabel(String name) {
    return Objects.requireNonNull(library.symbols.labels().get(name), name).address();
  }

  /** Returns the address at which a direct call enters a function, past the set-up of r2. */
  public long localEntry(long function) {
    return localEntries.getOrDefault(function, function);
  }

  /** Returns the function that an address is in. */
  public Optional<Symbol> functionAt(long address) {
    return covering(functions, address);
  }

  /** Returns the variable that an address is in, which reaches up to the next one. */
  public Optional<Symbol> variableAt(long address) {
    return covering(variables, address);
  }

  private static Optional<Symbol> covering(NavigableMap<Long, Symbol> symbols, long address) {
    Map.Entry<Long, Symbol> entry = symbols.floorEntry(address);
    if (entry == null || !entry.getValue().extent().contains(address)) {
      return Optional.empty();
    }
    Symbol symbol = entry.getValue();
    long following = Objects.requireNonNullElse(symbols.higherKey(address), Long.MAX_VALUE);
    AddressRange extent =
        new AddressRange(entry.getKey(), Math.min(symbol.extent().end(), following));
    return Optional.of(new Symbol(symbol.name(), extent, symbol.inLibrary()));
  }

  /** Returns the addresses within a function that data mentions, as a jump table does. */
  public Set<Long> labelsInData(AddressRange function) {
    return namedInData.subSet(function.start(), false, function.end(), false);
  }

  /** Returns the name of the symbol that nobody defines, if an address stands for one. */
  public Optional<String> undefinedAt(long address) {
    long index = Long.divideUnsigned(address - UNDEFINED, UNDEFINED_BYTES);
    return index < undefined.size() ? Optional.of(undefined.get((int) index)) : Optional.empty();
  }

  /** Returns memory as the program finds it. Call this after the last {@link #valueOf}. */
  public AddressSpace load() {
    long first = Layout.THREAD_TEMPLATE + Layout.THREAD_LOCALS;
    LongPredicate isCodeAddress =
        value ->
            functions.containsKey(value) || (value >= Layout.CODE && namedInData.contains(value));
    return new AddressSpace(
        bytes, objects, isCodeAddress, next.getOrDefault(Section.Kind.THREAD_LOCAL, first) - first);
  }

  private long relocate(ObjectFile file, Token operand, long dot, boolean inData)
      throws SyntaxException {
    Expression expression =
        Expression.evaluate(
            file.source,
            operand,
            name -> {
              long value = file.symbols.valueOf(name, dot, other -> external(file, other));
              if (inData) {
                namedInData.add(value);
              }
              return value;
            });
    long value = expression.value();
    String modifiers = expression.modifiers();
    int half = modifiers.matches(".*@(l|h|ha)") ? modifiers.lastIndexOf('@') : modifiers.length();
    long threadPointer = Layout.THREAD_TEMPLATE + Layout.THREAD_POINTER;
    long whole =
        switch (modifiers.substring(0, half)) {
          case "", "@plt", "@notoc", "@local" -> value;
          case "@toc" -> value - TOC;
          case "@got" -> tableEntry(value) - TOC;
          case "@tprel" -> value - threadPointer;
          case "@got@tprel" -> tableEntry(value - threadPointer) - TOC;
          default ->
              throw file.source.error(
                  operand,
                  "the relocation in "
                      + operand.quoted()
                      + " is not supported; compile with -mcpu=power8 and without -fPIC");
        };
    return switch (modifiers.substring(half)) {
      case "@l" -> (short) whole;
      case "@h" -> (short) (whole >> Short.SIZE);
      case "@ha" -> (short) ((whole + 0x8000) >> Short.SIZE);
      default -> whole;
    };
  }

  /** Returns the address of a doubleword that the linker fills with a value. */
  private long tableEntry(long value) {
    return offsetTable.computeIfAbsent(
        value,
        key -> {
          long address = (next.getOrDefault(Section.Kind.DATA, Layout.DATA) + 7) & -Long.BYTES;
          next.put(Section.Kind.DATA, address + Long.BYTES);
          objects.add(new AddressRange(address, address + Long.BYTES));
          bytes.write(address, Long.BYTES, key);
          return address;
        });
  }

  private long external(ObjectFile from, Token name) throws SyntaxException {
    String text = name.text();
    if (text.equals(".TOC.")) {
      return TOC;
    }
    if (text.equals("__init_array_start") || text.equals("__init_array_end")) {
      Section table = user.sections.get(ObjectFile.CONSTRUCTORS);
      return table == null ? TOC : table.address + (text.endsWith("end") ? table.size() : 0);
    }
    if (text.startsWith(".L")) {
      throw from.source.error(name, "there is no label " + name.quoted());
    }
    ObjectFile other = from == user ? library : user;
    if (other.symbols.defines(text)) {
      if (from == user) {
        usedFromLibrary.add(text);
      }
      return other.symbols.valueOf(name, 0, this::undefined);
    }
    return undefined(name);
  }

  private long undefined(Token name) throws SyntaxException {
    if (!undefined.contains(name.text())) {
      InputLimits.check(user.source, name.start(), undefined.size(), 10_000, "undefined symbols");
      undefined.add(name.text());
    }
    return UNDEFINED + UNDEFINED_BYTES * undefined.indexOf(name.text());
  }
}
