package org.powercheck.report.table;

import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.powercheck.report.explain.Labels;

/** Writes rows of CSV in which no cell is a formula to a spreadsheet. */
public final class Csv {
  private static final String FORMULA_STARTS = "=+-@";

  private Csv() {}

  /** Returns one row, with its line end. A cell that starts like a formula gets an apostrophe. */
  public static String row(List<String> cells) {
    return CSVFormat.DEFAULT.format(cells.stream().map(Csv::guard).toArray()) + "\n";
  }

  private static String guard(String cell) {
    String safe = Labels.printable(cell);
    return startsLikeFormula(safe) ? "'" + safe : safe;
  }

  /** Takes the apostrophe off a cell that {@link #row} gave one. */
  static String unguard(String cell) {
    return cell.startsWith("'") && startsLikeFormula(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean startsLikeFormula(String cell) {
    return !cell.isBlank() && FORMULA_STARTS.indexOf(cell.strip().charAt(0)) >= 0;
  }
}
