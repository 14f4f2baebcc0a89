package org.powercheck.cli.check;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.powercheck.check.Property;
import org.powercheck.cli.suite.Input;
import org.powercheck.report.table.ExpectedTable;
import org.powercheck.report.table.ExpectedTable.Column;
import org.powercheck.report.table.ExpectedTable.Row;
import org.powercheck.syntax.SyntaxException;

/**
 * Pairs the programs of a whole suite with the rows of a table. A row's file is taken relative to
 * the table; failing that, to the working directory; and failing that, as the end of a program's
 * path, which serves a suite that was copied elsewhere.
 */
final class Expectations {
  private final ExpectedTable table;
  private final Questions questions;
  private final String text;
  private final List<Row> rows;
  private final List<Input> suite;
  private final Map<String, Row> byFile = new HashMap<>();
  private final Set<Row> used = new HashSet<>();

  /** Reads the table, and throws if it is malformed or contradicts itself. */
  Expectations(Input input, List<Input> suite, Questions questions)
      throws IOException, SyntaxException {
    this.suite = suite;
    this.questions = questions;
    text = input.data();
    List<Column> read =
        Arrays.stream(Column.values())
            .filter(column -> questions.asks(propertyOf(column)))
            .toList();
    table =
        ExpectedTable.parse(
            text, questions.asks(Property.ROBUSTNESS) ? List.of(Column.VERDICT) : read);
    rows = table.rows(read);
    Path here = Path.of("");
    Path folder = input.path().map(path -> path.resolveSibling("")).orElse(here);
    pair(row -> absolute(folder, fileOf(row)), file -> List.of(absolute(here, file)));
    pair(row -> absolute(here, fileOf(row)), file -> List.of(absolute(here, file)));
    pair(row -> real(absolute(folder, fileOf(row))), file -> List.of(real(absolute(here, file))));
    pair(row -> relative(fileOf(row)), file -> endings(absolute(here, file)));
  }

  private static Property propertyOf(Column column) {
    return switch (column) {
      case VERDICT -> Property.ROBUSTNESS;
      case ASSERTIONS, ASSERTIONS_ON_POWER -> Property.ASSERTIONS;
      case LIVENESS_ON_POWER -> Property.LIVENESS;
    };
  }

  /** Returns the cells of a row that rule out some result. */
  private static Map<Column, String> stated(Row row) {
    Map<Column, String> cells = new HashMap<>(row.cells());
    cells.values().removeIf(ExpectedTable.ANYTHING::equals);
    return cells;
  }

  /** Says which columns are not compared, and which of the chosen properties have no column. */
  List<String> notices() {
    List<String> notices = new ArrayList<>();
    for (Column column :
        List.of(Column.VERDICT, Column.ASSERTIONS_ON_POWER, Column.LIVENESS_ON_POWER)) {
      Property property = propertyOf(column);
      if (table.has(column) && !questions.asks(property)) {
        notices.add(
            "the column '"
                + column.label()
                + "' is not compared, because --property does not name "
                + property.label());
      } else if (!table.has(column) && questions.names(property)) {
        notices.add(
            "the table has no column '" + column.label() + "', so that answer is not compared");
      }
    }
    return notices;
  }

  /** Returns the row for a program's file, as it was given or found. */
  Optional<Row> of(String file) {
    return Optional.ofNullable(byFile.get(file));
  }

  /** Returns the rows that belong to no program of the suite. */
  List<Row> unused() {
    return rows.stream().filter(row -> !used.contains(row)).toList();
  }

  /** Pairs programs and rows that are still single, by the first of a program's keys that fits. */
  private void pair(Function<Row, String> rowKey, Function<String, List<String>> programKeys)
      throws SyntaxException {
    List<String> single =
        suite.stream().map(Input::file).filter(file -> !byFile.containsKey(file)).toList();
    if (single.isEmpty()) {
      return;
    }
    Map<String, Row> byKey = new HashMap<>();
    Map<Row, Row> firstWithKey = new HashMap<>();
    for (Row row : unused()) {
      Row first = byKey.computeIfAbsent(composed(rowKey.apply(row)), unused -> row);
      if (!stated(first).equals(stated(row))) {
        throw SyntaxException.at(
            text, row.line(), 1, "this row contradicts the one on line " + first.line());
      }
      firstWithKey.put(row, first);
    }
    for (String file : single) {
      programKeys.apply(file).stream()
          .map(key -> byKey.get(composed(key)))
          .filter(Objects::nonNull)
          .findFirst()
          .ifPresent(row -> byFile.put(file, row));
    }
    Set<Row> paired = new HashSet<>(byFile.values());
    firstWithKey.forEach(
        (row, first) -> {
          if (paired.contains(first)) {
            used.add(row);
          }
        });
  }

  /** Tables written on Windows separate folders by backslashes. */
  private static String fileOf(Row row) {
    return row.file().replace('\\', '/');
  }

  /** macOS spells an accented letter in a file name as two characters. */
  private static String composed(String path) {
    return Normalizer.normalize(path, Normalizer.Form.NFC);
  }

  private static String absolute(Path folder, String file) {
    try {
      return folder.resolve(file).toAbsolutePath().normalize().toString().replace('\\', '/');
    } catch (InvalidPathException e) {
      return file;
    }
  }

  private static String real(String path) {
    try {
      return Path.of(path).toRealPath().toString();
    } catch (IOException | InvalidPathException e) {
      return path;
    }
  }

  private static String relative(String file) {
    return file.startsWith("./") ? file.substring(2) : file;
  }

  /** Returns {@code a/b/c}, {@code b/c} and {@code c} for {@code /a/b/c}. */
  private static List<String> endings(String path) {
    List<String> endings = new ArrayList<>();
    for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
      endings.add(path.substring(slash + 1));
    }
    return endings;
  }
}
