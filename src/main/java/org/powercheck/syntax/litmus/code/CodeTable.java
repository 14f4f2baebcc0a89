package org.powercheck.syntax.litmus.code;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.powercheck.program.Program;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.litmus.scan.Scanner;
import org.powercheck.syntax.ppc.Mnemonics;
import org.powercheck.syntax.ppc.WrittenInstruction;
import org.powercheck.syntax.text.InputLimits;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Spelling;
import org.powercheck.syntax.text.Token;

/** A test's code: a column for each thread, under a row of their names. */
public final class CodeTable {
  private static final Set<String> ENDINGS =
      Set.of("exists", "forall", "final", "locations", "filter", "observed", "not");

  private final Scanner in;
  private final Source source;
  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  /**
   * Where a row stands in the text.
   *
   * @param start the offset of its first label, instruction or bar
   * @param ends for each cell, the offset of the bar or semicolon after it
   */
  public record Row(int start, List<Integer> ends) {}

  private CodeTable(Scanner in) {
    this.in = in;
    this.source = in.source();
  }

  public static CodeTable read(Scanner in) throws SyntaxException {
    CodeTable table = new CodeTable(in);
    in.accept(";");
    table.readNames();
    while (!table.atEnding()) {
      table.readRow();
    }
    return table;
  }

  public List<Column> columns() {
    return columns;
  }

  public List<Row> rows() {
    return rows;
  }

  private void readNames() throws SyntaxException {
    do {
      Token name = in.peekWord();
      OptionalInt number = Column.threadNumber(name);
      if (number.isEmpty() || !name.lower().startsWith("p")) {
        throw in.expected("the name of a thread, such as P" + columns.size() + ",");
      }
      for (Column column : columns) {
        if (column.number() == number.getAsInt()) {
          throw source.error(name, "there are two threads named " + column.name());
        }
      }
      columns.add(new Column(source, number.getAsInt()));
      InputLimits.check(source, name.start(), columns.size(), Program.MAX_THREADS, "threads");
      in.moveTo(name.end());
    } while (in.accept("|"));
    if (!in.accept(";")) {
      throw in.expected("'|' or ';'");
    }
  }

  private boolean atEnding() throws SyntaxException {
    if (in.atEnd() || in.sees("~") || in.sees("<<") || in.sees("(")) {
      return true;
    }
    Token word = in.peekWord();
    if (!ENDINGS.contains(word.lower()) || source.charAt(word.end()) == ':') {
      return false;
    }
    return !word.isInAnyCase("not")
        || source.wordAt(source.skipSpace(word.end())).lower().startsWith("ex");
  }

  private void readRow() throws SyntaxException {
    int start = in.offset();
    List<Integer> ends = new ArrayList<>(columns.size());
    for (Column column : columns) {
      readCell(column);
      int end = in.offset();
      ends.add(end);
      boolean last = ends.size() == columns.size();
      if (in.sees(last ? "|" : ";")) {
        String cells = last ? "more cells" : ends.size() + (ends.size() == 1 ? " cell" : " cells");
        String threads = columns.size() + (columns.size() == 1 ? " thread" : " threads");
        throw source.error(
            end, "ragged columns: the test has " + threads + ", but this row has " + cells);
      }
      if (!in.accept(last ? ";" : "|")) {
        if (!in.atEnd()) {
          requireSameLine(column);
        }
        throw in.expected(last ? "the ';' that ends the row" : "the '|' that ends the cell");
      }
    }
    rows.add(new Row(start, ends));
  }

  /** Blames the end of a line, and not the next row, for a separator that is missing there. */
  private void requireSameLine(Column column) throws SyntaxException {
    int end = column.cells().get(column.cells().size() - 1).end();
    if (source.line(in.offset()) != source.line(end)) {
      throw source.error(end, "this row does not end with ';'");
    }
  }

  private void readCell(Column column) throws SyntaxException {
    int start = in.offset();
    while (!atEndOfCell()) {
      Token word = in.word("an instruction or a label");
      if (source.charAt(word.end()) == '+') {
        word = source.token(word.start(), word.end() + 1);
        in.moveTo(word.end());
      }
      if (!in.accept(":")) {
        column.add(new CodeCell(start, readInstruction(word), rows.size()));
        return;
      }
      column.addLabel(word);
    }
  }

  private boolean atEndOfCell() throws SyntaxException {
    return in.atEnd() || in.peek() == '|' || in.peek() == ';';
  }

  /** Operands start on the mnemonic's line, so a forgotten ';' does not swallow the next row. */
  private WrittenInstruction readInstruction(Token mnemonic) throws SyntaxException {
    if ((in.sees("(") || in.sees("[")) && !Mnemonics.names().contains(mnemonic.lower())) {
      throw source.error(
          mnemonic,
          "unknown keyword " + mnemonic.quoted() + Spelling.nearest(mnemonic.lower(), ENDINGS));
    }
    Mnemonics.check(source, mnemonic);
    List<Token> operands = new ArrayList<>(3);
    if (atEndOfCell() || source.line(in.offset()) != source.line(mnemonic.start())) {
      return new WrittenInstruction(mnemonic, operands, false, mnemonic.end());
    }
    do {
      operands.add(readOperand());
    } while (in.accept(","));
    int end = operands.get(operands.size() - 1).end();
    boolean displaced = in.accept("(");
    if (displaced) {
      operands.add(readOperand());
      end = in.offset() + 1;
      in.expect(")");
    }
    return new WrittenInstruction(mnemonic, operands, displaced, end);
  }

  /** Reads a word or a string, or words joined as in {@code 4*cr7+eq} and {@code $+8}. */
  private Token readOperand() throws SyntaxException {
    if (in.peek() == '"') {
      return in.string();
    }
    int start = in.offset();
    in.accept("+");
    Token word = in.word("an operand");
    while (source.charAt(word.end()) == '+' || source.charAt(word.end()) == '*') {
      in.moveTo(word.end() + 1);
      word = in.word("the rest of the operand");
    }
    if (source.charAt(word.end()) == '@') {
      throw source.error(
          start,
          "a linker's relocation cannot be resolved here; put the variable's address in a register in the initial state, as in '0:r9=x'");
    }
    return source.token(start, word.end());
  }
}
