package org.powercheck.syntax.asm.link;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.asm.memory.Layout;
import org.powercheck.syntax.text.InputLimits;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** One assembly text, sorted into sections. No address is known yet. */
final class ObjectFile {
  static final String CONSTRUCTORS = ".init_array";

  /** Directives that say nothing about what a program does. */
  private static final Set<String> IGNORED =
      Set.of(
          (".file .loc .ident .machine .size .globl .global .local .weak .hidden .protected"
                  + " .internal .addrsig .addrsig_sym .gnu_attribute .loc_mark_labels .cg_profile")
              .split(" "));

  /** {@code count} numbers of {@code size} bytes, each the value of an expression. */
  record Datum(Section.Position position, int size, long count, Token value) {}

  /** The bytes of a string. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  record Text(Section.Position position, byte[] bytes) {}

  /** An instruction, or the {@code .localentry} of a function. */
  record Placed(Section.Position position, Statement statement) {}

  final Source source;
  final Symbols symbols;
  final Map<String, Section> sections = new LinkedHashMap<>();
  final List<Datum> data = new ArrayList<>();
  final List<Text> strings = new ArrayList<>();
  final List<Placed> instructions = new ArrayList<>();
  final List<Placed> localEntries = new ArrayList<>();
  final Set<String> functions = new HashSet<>();
  final Set<String> objects = new HashSet<>();

  private final Deque<Section> pushed = new ArrayDeque<>();
  private Section section;
  private Section previous;

  private ObjectFile(Source source) {
    this.source = source;
    symbols = new Symbols(source);
    section = new Section(Section.Kind.CODE);
    sections.put(".text", section);
    previous = section;
  }

  static ObjectFile assemble(Source source) throws SyntaxException {
    ObjectFile file = new ObjectFile(source);
    StatementScanner scanner = new StatementScanner(source);
    for (Statement next = scanner.next(); next != null; next = scanner.next()) {
      file.add(next);
    }
    return file;
  }

  private void add(Statement statement) throws SyntaxException {
    Token name = statement.name();
    if (statement.isLabel()) {
      if (objects.contains(name.text())) {
        section.startObject();
      }
      symbols.defineLabel(name, section.here());
    } else if (!name.text().startsWith(".")) {
      if (section.kind != Section.Kind.CODE) {
        throw source.error(name, "the instruction " + name.quoted() + " is not in a code section");
      }
      instructions.add(new Placed(section.addInstruction(), statement));
    } else if (!switchSection(statement) && !describeSymbol(statement) && !addData(statement)) {
      if (!IGNORED.contains(name.text()) && !name.text().startsWith(".cfi_")) {
        throw source.error(name, "the directive " + name.quoted() + " is not supported");
      }
    }
  }

  private boolean switchSection(Statement statement) throws SyntaxException {
    Token directive = statement.name();
    Section next;
    switch (directive.text()) {
      case ".text", ".data", ".bss", ".rodata" -> {
        if (!statement.operands().isEmpty()) {
          throw source.error(directive, "subsections are not supported");
        }
        next = named(directive, "");
      }
      case ".section", ".pushsection" -> {
        if (directive.is(".pushsection")) {
          pushed.push(section);
        }
        String flags = statement.operands().size() > 1 ? operand(statement, 1).text() : "";
        next = named(operand(statement, 0), flags);
      }
      case ".popsection" -> {
        if (pushed.isEmpty()) {
          throw source.error(directive, "no section was pushed");
        }
        next = pushed.pop();
      }
      case ".previous" -> next = previous;
      default -> {
        return false;
      }
    }
    previous = section;
    section = next;
    return true;
  }

  private Section named(Token token, String flags) throws SyntaxException {
    String name = token.text().replace("\"", "");
    if (name.matches("\\.(init_array\\.|preinit_array|fini_array|ctors|dtors|opd).*")) {
      throw source.error(
          token,
          name.equals(".opd")
              ? "this is code for big-endian Power; compile it for ppc64le"
              : "destructors, and constructors with a priority, are not supported");
    }
    Section.Kind kind = Section.Kind.DATA;
    if (name.matches("\\.(debug|note|comment|eh_frame|gnu\\.lto|llvm).*")) {
      kind = Section.Kind.UNLOADED;
    } else if (name.startsWith(".text") || flags.contains("x")) {
      kind = Section.Kind.CODE;
    } else if (name.startsWith(".tdata") || name.startsWith(".tbss") || flags.contains("T")) {
      kind = Section.Kind.THREAD_LOCAL;
    }
    Section created = new Section(kind);
    return Objects.requireNonNullElse(sections.putIfAbsent(name, created), created);
  }

  private boolean describeSymbol(Statement statement) throws SyntaxException {
    switch (statement.name().text()) {
      case ".type" -> {
        boolean function = operand(statement, 1).lower().contains("func");
        (function ? functions : objects).add(operand(statement, 0).text());
      }
      case ".set", ".equ", ".equiv" -> {
        Token value = operand(statement, 1);
        section.isAnchored |= value.text().matches("\\.\\s*([+-].*)?");
        symbols.defineAlias(operand(statement, 0), value, section.here());
      }
      case ".comm", ".lcomm" -> {
        Section common = named(new Token(" common", 0), "");
        common.startObject();
        common.align(statement.operands().size() > 2 ? alignment(statement, 2) : Long.BYTES);
        Token name = operand(statement, 0);
        objects.add(name.text());
        symbols.defineLabel(name, reserve(common, statement, count(statement, 1)));
      }
      case ".localentry" -> {
        operand(statement, 1);
        localEntries.add(new Placed(section.here(), statement));
      }
      case ".abiversion" -> {
        if (symbols.constant(operand(statement, 0)) != 2) {
          throw source.error(statement.name(), "only version 2 of the ABI, ppc64le's, is read");
        }
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean addData(Statement statement) throws SyntaxException {
    List<Token> operands = statement.operands();
    String directive = statement.name().text();
    if (section.kind == Section.Kind.UNLOADED) {
      return !directive.matches("\\.(macro|include|if.*|rept|irpc?)");
    }
    switch (directive) {
      case ".byte" -> numbers(statement, 1, operands);
      case ".short", ".2byte", ".hword", ".word" -> numbers(statement, 2, operands);
      case ".long", ".4byte", ".int" -> numbers(statement, 4, operands);
      case ".quad", ".8byte", ".llong" -> numbers(statement, 8, operands);
      case ".tc" -> numbers(statement, 8, List.of(operand(statement, 1)));
      case ".ascii", ".asciz", ".string" -> {
        for (Token operand : operands) {
          byte[] bytes = Strings.decode(source, operand);
          int size = bytes.length + (directive.equals(".ascii") ? 0 : 1);
          strings.add(new Text(reserve(section, statement, size), bytes));
        }
      }
      case ".zero", ".space", ".skip" -> {
        long count = count(statement, 0);
        Section.Position start = reserve(section, statement, count);
        if (operands.size() > 1) {
          data.add(new Datum(start, 1, count, operands.get(1)));
        }
      }
      case ".align", ".p2align" -> section.align(1L << upTo(operand(statement, 0), Short.SIZE));
      case ".balign" -> section.align(alignment(statement, 0));
      default -> {
        return false;
      }
    }
    return true;
  }

  private void numbers(Statement statement, int size, List<Token> values) throws SyntaxException {
    for (Token value : values) {
      data.add(new Datum(reserve(section, statement, size), size, 1, value));
    }
  }

  private Section.Position reserve(Section in, Statement statement, long bytes)
      throws SyntaxException {
    InputLimits.check(
        source, statement.name().start(), in.size() + bytes, (int) Layout.LARGEST_OBJECT, "bytes");
    return in.addData(bytes);
  }

  private long count(Statement statement, int index) throws SyntaxException {
    return upTo(operand(statement, index), Layout.LARGEST_OBJECT);
  }

  private long alignment(Statement statement, int index) throws SyntaxException {
    return Math.max(1, upTo(operand(statement, index), Layout.MARGIN));
  }

  private long upTo(Token operand, long most) throws SyntaxException {
    long value = symbols.constant(operand);
    if (value < 0 || value > most) {
      throw source.error(operand, "expected a number from 0 to " + most + ", found " + value);
    }
    return value;
  }

  private Token operand(Statement statement, int index) throws SyntaxException {
    if (index >= statement.operands().size()) {
      throw source.error(statement.end(), statement.name().quoted() + " needs another operand");
    }
    return statement.operands().get(index);
  }
}
