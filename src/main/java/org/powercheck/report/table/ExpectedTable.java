package org.powercheck.report.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.powercheck.syntax.SyntaxException;

/**
 * Reads a table of expected verdicts as an editor or a spreadsheet saves it. The header is the
 * first line that has the columns {@code file} and {@code verdict}; it shows the separator too.
 */
public final class ExpectedTable {
  private static final List<Character> SEPARATORS = List.of('\t', ',', ';', '|', ' ');
  private static final List<String> VERDICTS = List.of("robust", "not-robust", "unknown", "error");
  private static final List<String> ASSERTIONS = List.of("hold", "fail", "unknown", "none");

  /**
   * What is expected of one file.
   *
   * @param line where the row starts, from 1
   * @param assertions from the optional column of that name
   */
  public record Row(int line, String file, String verdict, Optional<String> assertions) {}

  private final List<String> lines;
  private final int headerLine;
  private final char separator;
  private final List<String> columns;

  private ExpectedTable(List<String> lines, int headerLine, char separator, List<String> columns) {
    this.lines = lines;
    this.headerLine = headerLine;
    this.separator = separator;
    this.columns = columns;
  }

  /** Returns the rows, of which there is at least one. */
  public static List<Row> parse(String text) throws SyntaxException {
    List<String> lines =
        text.replace('\u00a0', ' ')
            .lines()
            .map(line -> line.strip().startsWith("#") ? "" : line)
            .toList();
    for (char separator : SEPARATORS) {
      for (int line = 1; line <= lines.size(); line++) {
        List<String> columns = columnsIn(lines.get(line - 1), separator);
        if (columns.contains("file") && columns.contains("verdict")) {
          return new ExpectedTable(lines, line, separator, columns).rows();
        }
      }
    }
    throw SyntaxException.at(text, 1, 1, "no line names the columns 'file' and 'verdict'");
  }

  private static List<String> columnsIn(String line, char separator) {
    String lowered = line.toLowerCase(Locale.ROOT);
    if (!lowered.contains("verdict")) {
      return List.of();
    }
    try (CSVParser parser = parser(lowered, separator)) {
      return parser.stream().flatMap(record -> cells(record, separator).stream()).toList();
    } catch (IOException | UncheckedIOException notAHeader) {
      return List.of();
    }
  }

  private static CSVParser parser(String text, char separator) throws IOException {
    return CSVParser.parse(
        text,
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(separator != ' ')
            .setTrailingData(true)
            .get());
  }

  /** Where spaces line the columns up, any number of them is one separator. */
  private static List<String> cells(CSVRecord record, char separator) {
    return record.stream()
        .map(String::strip)
        .filter(cell -> separator != ' ' || !cell.isEmpty())
        .toList();
  }

  private List<Row> rows() throws SyntaxException {
    for (String name : List.of("file", "verdict", "assertions")) {
      if (Collections.frequency(columns, name) > 1) {
        throw fault(headerLine, name, "two columns are named '" + name + "'");
      }
    }
    List<String> body = lines.subList(headerLine, lines.size());
    List<Row> rows = new ArrayList<>();
    int line = headerLine + 1;
    try (CSVParser parser = parser(String.join("\n", body), separator)) {
      for (CSVRecord record : parser) {
        List<String> cells = cells(record, separator);
        if (!cells.stream().allMatch(String::isEmpty) && !repeatsHeader(cells)) {
          rows.add(row(line, cells));
        }
        line = headerLine + 1 + (int) parser.getCurrentLineNumber();
      }
    } catch (IOException | UncheckedIOException e) {
      throw fault(line, "\"", "this quotation mark is never closed");
    }
    if (rows.isEmpty()) {
      throw fault(headerLine, "", "the table has no rows below its header");
    }
    return rows;
  }

  /** Tables that were joined end to end repeat the header. */
  private boolean repeatsHeader(List<String> cells) {
    return cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList().equals(columns);
  }

  private Row row(int line, List<String> cells) throws SyntaxException {
    String file = Csv.unguard(cell(cells, "file"));
    if (file.isEmpty()) {
      throw fault(line, "", "this row names no file");
    }
    String assertions = cell(cells, "assertions");
    return new Row(
        line,
        file,
        word(line, "verdict", cell(cells, "verdict"), VERDICTS),
        assertions.isEmpty() || assertions.equals("-")
            ? Optional.empty()
            : Optional.of(word(line, "assertions", assertions, ASSERTIONS)));
  }

  private String cell(List<String> cells, String column) {
    int at = columns.indexOf(column);
    return at >= 0 && at < cells.size() ? cells.get(at) : "";
  }

  private String word(int line, String column, String cell, List<String> words)
      throws SyntaxException {
    String word = cell.toLowerCase(Locale.ROOT).replace(' ', '-').replace('_', '-');
    if (!words.contains(word)) {
      String found = cell.isEmpty() ? "is empty" : "holds '" + cell + "'";
      String expected = "; expected one of " + String.join(", ", words);
      throw fault(line, cell, "the column '" + column + "' " + found + expected);
    }
    return word;
  }

  private SyntaxException fault(int line, String culprit, String cause) {
    String text = line <= lines.size() ? lines.get(line - 1) : "";
    int at = culprit.isEmpty() ? 0 : Math.max(0, text.lastIndexOf(culprit));
    return new SyntaxException(line, at + 1, text, cause);
  }
}
