package org.powercheck.syntax.litmus.fence;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.powercheck.program.Barrier;
import org.powercheck.program.SourceSpan;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.FencePlace;
import org.powercheck.syntax.litmus.code.Assembler;
import org.powercheck.syntax.litmus.code.CodeCell;
import org.powercheck.syntax.litmus.code.CodeTable;
import org.powercheck.syntax.litmus.code.Column;
import org.powercheck.syntax.text.Rewriter;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/**
 * Edits a litmus test's fences. A new fence gets a row of its own, directly above the statement
 * that it precedes and below that statement's labels, so that every way there passes it.
 */
public final class LitmusFences implements FenceEditor {
  private final Source source;
  private final CodeTable table;
  private final List<List<Cell>> byRow = new ArrayList<>();
  private final List<List<Cell>> byColumn = new ArrayList<>();

  /**
   * A statement and its places.
   *
   * @param before the place for a new fence
   * @param itself the place of the statement, if it is a fence
   * @param relativeTarget the position to which it branches by a distance, which edits can change
   */
  private record Cell(
      int column,
      int position,
      CodeCell statement,
      Optional<FencePlace> before,
      Optional<FencePlace> itself,
      Optional<Integer> relativeTarget) {}

  public LitmusFences(Source source, CodeTable table, List<Assembler> threads) {
    this.source = source;
    this.table = table;
    table.rows().forEach(row -> byRow.add(new ArrayList<>()));
    for (Assembler thread : threads) {
      List<Cell> cells = new ArrayList<>();
      for (CodeCell statement : thread.column().cells()) {
        Cell cell = cell(thread, byColumn.size(), cells.size(), statement);
        source.checkStop();
        cells.add(cell);
        byRow.get(statement.row()).add(cell);
      }
      byColumn.add(cells);
    }
  }

  private Cell cell(Assembler thread, int column, int position, CodeCell statement) {
    Optional<FencePlace> before = Optional.empty();
    if (thread.takesFenceBefore(position)) {
      before = Optional.of(place(thread, statement, "before ", Optional.empty()));
    }
    Optional<Barrier> barrier = thread.barrierAt(position);
    Optional<FencePlace> itself = barrier.map(fence -> place(thread, statement, "at ", barrier));
    return new Cell(column, position, statement, before, itself, thread.relativeTargetAt(position));
  }

  private FencePlace place(
      Assembler thread, CodeCell statement, String relation, Optional<Barrier> existing) {
    SourceSpan span = source.span(statement.start(), statement.end());
    return new FencePlace(
        thread.column().name(), span.line(), span.column(), relation + span.text(), existing);
  }

  @Override
  public List<FencePlace> places() {
    return byRow.stream()
        .flatMap(List::stream)
        .flatMap(cell -> Stream.concat(cell.before().stream(), cell.itself().stream()))
        .toList();
  }

  @Override
  public Edited write(Map<FencePlace, Optional<Barrier>> fences) {
    Edit edit = new Edit(fences);
    for (int row = 0; row < byRow.size(); row++) {
      edit.row(table.rows().get(row), byRow.get(row));
    }
    return edit.out.finish();
  }

  /** One pass over the text. */
  private final class Edit {
    private final Map<FencePlace, Optional<Barrier>> fences;
    private final Rewriter out = new Rewriter(source);

    Edit(Map<FencePlace, Optional<Barrier>> fences) {
      this.fences = fences;
    }

    private Optional<Barrier> at(Optional<FencePlace> place) {
      return place.flatMap(known -> fences.getOrDefault(known, known.existing()));
    }

    private boolean gains(Cell cell) {
      return at(cell.before()).isPresent();
    }

    private boolean isDropped(Cell cell) {
      return cell.itself().isPresent() && at(cell.itself()).isEmpty();
    }

    void row(CodeTable.Row row, List<Cell> cells) {
      if (cells.stream().anyMatch(this::gains)) {
        newRow(row, cells);
      } else if (leavesEmptyLine(row, cells)) {
        int end = source.lineEnd(row.start());
        out.copyTo(source.lineStart(row.start())).skipTo(end + source.lineSeparator(end).length());
        return;
      }
      for (Cell cell : cells) {
        CodeCell statement = cell.statement();
        if (gains(cell)) {
          out.copyTo(statement.labels()).gap(statement.labels(), statement.start());
          out.skipTo(statement.start());
        }
        if (cell.itself().isPresent()) {
          rewriteFence(statement, cell.itself().get(), at(cell.itself()));
        } else if (cell.relativeTarget().isPresent()) {
          retarget(cell, cell.relativeTarget().get());
        }
      }
    }

    /** Whether the row is a line that holds nothing but fences that are dropped. */
    private boolean leavesEmptyLine(CodeTable.Row row, List<Cell> cells) {
      if (cells.isEmpty() || !cells.stream().allMatch(this::isDropped)) {
        return false;
      }
      int end = source.lineEnd(row.start());
      int marks = countMarks(source.lineStart(row.start()), end);
      for (Cell cell : cells) {
        marks -= countMarks(cell.statement().start(), cell.statement().end());
      }
      int last = row.ends().get(row.ends().size() - 1);
      return marks == row.ends().size() && last < end && end < source.length();
    }

    private int countMarks(int start, int end) {
      return (int)
          source
              .text()
              .substring(start, end)
              .chars()
              .filter(c -> !Source.isSpace((char) c))
              .count();
    }

    private void newRow(CodeTable.Row row, List<Cell> cells) {
      out.copyTo(row.start());
      int start = row.start();
      for (int column = 0; column < row.ends().size(); column++) {
        int end = row.ends().get(column);
        for (Cell cell : cells) {
          if (cell.column() == column && gains(cell)) {
            CodeCell statement = cell.statement();
            String fence = at(cell.before()).orElseThrow().mnemonic();
            out.gap(start, statement.labels());
            out.append(source.token(statement.labels(), statement.start()).text());
            out.fence(cell.before().orElseThrow(), fence);
            start = Math.min(end, statement.start() + fence.length());
          }
        }
        out.gap(start, end).append(String.valueOf(source.charAt(end)));
        start = end + 1;
      }
      out.newLineAlignedWith(row.start());
    }

    private void rewriteFence(CodeCell statement, FencePlace place, Optional<Barrier> barrier) {
      String text =
          barrier.equals(place.existing())
              ? source.token(statement.start(), statement.end()).text()
              : barrier.map(Barrier::mnemonic).orElse("");
      out.copyTo(statement.start());
      if (barrier.isPresent()) {
        out.fence(place, text);
      }
      int reach = statement.start() + text.length();
      int end = statement.end();
      while (end < reach && source.charAt(end) == ' ') {
        end++;
      }
      out.gap(Math.min(reach, end), end).skipTo(end);
    }

    /** Rewrites a distance such as {@code $+8} for the statements added and dropped within it. */
    private void retarget(Cell branch, int target) {
      int from = branch.position();
      int growth = 0;
      for (Cell cell :
          byColumn.get(branch.column()).subList(Math.min(from, target), Math.max(from, target))) {
        growth += (gains(cell) ? 1 : 0) - (isDropped(cell) ? 1 : 0);
      }
      int change = (target > from ? growth : -growth) - (gains(branch) ? 1 : 0);
      if (change != 0) {
        Token operand = branch.statement().instruction().lastOperand();
        int bytes = Column.INSTRUCTION_BYTES * (target - from + change);
        out.copyTo(operand.start() + 1)
            .append((bytes < 0 ? "" : "+") + bytes)
            .skipTo(operand.end());
      }
    }
  }
}
