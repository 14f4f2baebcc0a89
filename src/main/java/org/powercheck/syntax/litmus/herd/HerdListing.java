package org.powercheck.syntax.litmus.herd;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.powercheck.syntax.litmus.code.Column;
import org.powercheck.syntax.ppc.WrittenInstruction;
import org.powercheck.syntax.text.Token;

/** A test's code in the one spelling and layout that herd7 hashes, whatever the file's own are. */
final class HerdListing {
  /** Mnemonics that count as another. A doubleword access counts as that of a word. */
  private static final Map<String, String> SAME =
      Map.of(
          "ld", "lwz", "ldx", "lwzx", "std", "stw", "stdx", "stwx", "bnl", "bge", "bng", "ble",
          "hwsync", "sync", "subi", "addi");

  private static final Pattern DISPLACED = Pattern.compile("(l[bhw]z|st[bhw])u?");

  /** Each label's new name. The labels of all threads are numbered together, by name. */
  private final Map<String, String> labels = new TreeMap<>();

  private HerdListing(List<Column> columns) {
    for (Column column : columns) {
      column
          .labelsByPosition()
          .values()
          .forEach(names -> names.forEach(name -> labels.put(name, name)));
    }
    int number = 0;
    for (Map.Entry<String, String> label : labels.entrySet()) {
      label.setValue(String.format(Locale.ROOT, "L%02d", number++));
    }
  }

  /** Returns the table, in which labels have rows of their own and empty cells are left out. */
  static String of(List<Column> columns) {
    List<List<String>> threads = columns.stream().map(new HerdListing(columns)::cells).toList();
    int[] widths =
        threads.stream()
            .mapToInt(cells -> cells.stream().mapToInt(String::length).max().orElse(0))
            .toArray();
    int rows = threads.stream().mapToInt(List::size).max().orElse(0);
    StringBuilder table = new StringBuilder();
    for (int row = 0; row < rows; row++) {
      for (int thread = 0; thread < widths.length; thread++) {
        String cell = row < threads.get(thread).size() ? threads.get(thread).get(row) : "";
        table.append(' ').append(cell).append(" ".repeat(widths[thread] - cell.length() + 1));
        table.append(thread + 1 < widths.length ? "|" : ";\n");
      }
    }
    return table.toString();
  }

  private List<String> cells(Column column) {
    Map<Integer, List<String>> before = column.labelsByPosition();
    List<String> cells = new ArrayList<>();
    for (int position = 0; position <= column.cells().size(); position++) {
      before.getOrDefault(position, List.of()).forEach(name -> cells.add(labels.get(name) + ":"));
      if (position < column.cells().size()) {
        cells.add(spelling(column.cells().get(position).instruction()));
      }
    }
    return cells;
  }

  private String spelling(WrittenInstruction written) {
    String mnemonic = SAME.getOrDefault(written.mnemonic().lower(), written.mnemonic().lower());
    List<String> operands =
        new ArrayList<>(written.operands().stream().map(HerdListing::operand).toList());
    if (operands.isEmpty()) {
      return mnemonic;
    }
    int last = operands.size() - 1;
    if (mnemonic.startsWith("b") && labels.containsKey(written.lastOperand().text())) {
      operands.set(last, labels.get(written.lastOperand().text()));
      return mnemonic + (mnemonic.length() > 2 ? "  " : "   ") + String.join(",", operands);
    }
    if (written.mnemonic().isInAnyCase("subi")) {
      written.lastOperand().number().ifPresent(value -> operands.set(last, Long.toString(-value)));
    } else if (mnemonic.startsWith("cmp") && operands.get(0).equals("cr0")) {
      operands.remove(0);
    } else if (last == 2 && (written.displaced() || DISPLACED.matcher(mnemonic).matches())) {
      return mnemonic + " " + operands.get(0) + "," + operands.get(1) + "(" + operands.get(2) + ")";
    }
    int spaced =
        switch (mnemonic) {
          case "extsw" -> 1;
          case "rlwinm", "rlwimi" -> 3;
          default -> operands.size();
        };
    if (spaced < operands.size()) {
      operands.set(spaced, " " + operands.get(spaced));
    }
    return mnemonic + " " + String.join(",", operands);
  }

  private static String operand(Token operand) {
    if (operand.number().isPresent()) {
      return Long.toString(operand.number().getAsLong());
    }
    return operand.text().startsWith("%") || operand.text().startsWith("\"")
        ? operand.text()
        : operand.lower();
  }
}
