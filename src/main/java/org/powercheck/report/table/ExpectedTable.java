package org.powercheck.report.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.powercheck.syntax.SyntaxException;

/**
 * Reads a table of expected verdicts as an editor or a spreadsheet saves it. The header is the
 * first line that has the column {@code file} and a column that is needed; it shows the separator
 * too.
 */
public final class ExpectedTable {
  private static final List<Character> SEPARATORS = List.of('\t', ',', ';', '|', ' ');

  /** The cell that matches any result. */
  public static final String ANYTHING = "-";

  /** The cell that matches any answer but a failure. */
  public static final String OPEN = "open";

  /**
   * A column of expected answers, with the words that it may hold beside {@code open} and {@code
   * -}.
   */
  public enum Column {
    VERDICT("robust not-robust unknown error"),
    ASSERTIONS("hold fail unknown none"),
    ASSERTIONS_ON_POWER("hold fail unknown none"),
    LIVENESS_ON_POWER("hold fail unknown");

    private final String words;

    Column(String words) {
      this.words = words;
    }

    /** Returns the name in the header. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * What is expected of one file.
   *
   * @param line where the row starts, from 1
   * @param cells those that are not empty, of the columns that are read
   */
  public record Row(int line, String file, Map<Column, String> cells) {
    /** Returns the word in a column. */
    public Optional<String> cell(Column column) {
      return Optional.ofNullable(cells.get(column));
    }
  }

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

  /**
   * Finds the header.
   *
   * @param needed the columns of which the table must have one
   */
  public static ExpectedTable parse(String text, List<Column> needed) throws SyntaxException {
    List<String> lines =
        text.replace('\u00a0', ' ')
            .lines()
            .map(line -> line.strip().startsWith("#") ? "" : line)
            .toList();
    for (char separator : SEPARATORS) {
      for (int line = 1; line <= lines.size(); line++) {
        List<String> columns = columnsIn(lines.get(line - 1), separator);
        if (columns.contains("file")
            && needed.stream().map(Column::label).anyMatch(columns::contains)) {
          return new ExpectedTable(lines, line, separator, columns);
        }
      }
    }
    String names = needed.stream().map(Column::label).collect(Collectors.joining("' or '"));
    throw SyntaxException.at(text, 1, 1, "no line names the columns 'file' and '" + names + "'");
  }

  /** Whether the header names a column. */
  public boolean has(Column column) {
    return columns.contains(column.label());
  }

  private static List<String> columnsIn(String line, char separator) {
    String lowered = line.toLowerCase(Locale.ROOT);
    if (!lowered.contains("file")) {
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

  /** Returns the rows, of which there is at least one, with their cells in the columns given. */
  public List<Row> rows(List<Column> read) throws SyntaxException {
    for (String name :
        Stream.concat(Stream.of("file"), read.stream().map(Column::label)).toList()) {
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
          rows.add(row(line, cells, read));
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

  private Row row(int line, List<String> cells, List<Column> read) throws SyntaxException {
    String file = Csv.unguard(cell(cells, "file"));
    if (file.isEmpty()) {
      throw fault(line, "", "this row names no file");
    }
    Map<Column, String> expected = new EnumMap<>(Column.class);
    for (Column column : read) {
      String cell = Csv.unguard(cell(cells, column.label()));
      if (!cell.isEmpty() || column == Column.VERDICT) {
        expected.put(column, word(line, column, cell));
      }
    }
    return new Row(line, file, expected);
  }

  private String cell(List<String> cells, String column) {
    int at = columns.indexOf(column);
    return at >= 0 && at < cells.size() ? cells.get(at) : "";
  }

  private String word(int line, Column column, String cell) throws SyntaxException {
    List<String> words = List.of((column.words + " " + OPEN + " " + ANYTHING).split(" "));
    String word = cell.toLowerCase(Locale.ROOT).replace(' ', '-').replace('_', '-');
    if (!words.contains(word)) {
      String found = cell.isEmpty() ? "is empty" : "holds '" + cell + "'";
      String expected = "; expected one of " + String.join(", ", words);
      throw fault(line, cell, "the column '" + column.label() + "' " + found + expected);
    }
    return word;
  }

  private SyntaxException fault(int line, String culprit, String cause) {
    String text = line <= lines.size() ? lines.get(line - 1) : "";
    int at = culprit.isEmpty() ? 0 : Math.max(0, text.lastIndexOf(culprit));
    return new SyntaxException(line, at + 1, text, cause);
  }
}
