package org.powercheck.syntax.litmus.code;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.ppc.RegisterNames;
import org.powercheck.syntax.text.InputLimits;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Spelling;
import org.powercheck.syntax.text.Token;

/** One thread's cells and labels. A position is the index of a cell, or their count. */
public final class Column {
  public static final int INSTRUCTION_BYTES = 4;

  private final Source source;
  private final int number;
  private final List<CodeCell> cells = new ArrayList<>();

  /** The positions of instructions that take twice {@link #INSTRUCTION_BYTES}. */
  private final BitSet prefixed = new BitSet();

  /** By name, then by the offset of the definition: numeric labels may be defined many times. */
  private final Map<String, NavigableMap<Integer, Integer>> labels = new HashMap<>();

  Column(Source source, int number) {
    this.source = source;
    this.number = number;
  }

  /** Returns the number in {@code P3} or {@code 3}. */
  public static OptionalInt threadNumber(Token word) {
    return RegisterNames.numberAfter(word.lower().startsWith("p") ? "p" : "", word.lower(), 1000);
  }

  public int number() {
    return number;
  }

  public String name() {
    return "P".concat(Integer.toString(number));
  }

  public List<CodeCell> cells() {
    return cells;
  }

  void add(CodeCell cell) throws SyntaxException {
    prefixed.set(
        cells.size(),
        cell.instruction().mnemonic().isInAnyCase("pli")
            || cell.instruction().mnemonic().isInAnyCase("paddi"));
    cells.add(cell);
    InputLimits.checkInstructions(source, cell.start(), cells.size());
  }

  /** Puts a label before the cell that is added next. */
  void addLabel(Token label) throws SyntaxException {
    NavigableMap<Integer, Integer> definitions = labels.getOrDefault(label.text(), new TreeMap<>());
    if (!definitions.isEmpty() && label.number().isEmpty()) {
      int line = source.line(definitions.firstKey());
      throw source.error(
          label, name() + " already has the label " + label.quoted() + ", on line " + line);
    }
    definitions.put(label.start(), cells.size());
    labels.put(label.text(), definitions);
  }

  /** Returns the labels by the position that they stand before, in the order of the text. */
  public Map<Integer, List<String>> labelsByPosition() {
    Map<Integer, Map.Entry<Integer, String>> byOffset = new TreeMap<>();
    labels.forEach(
        (name, definitions) ->
            definitions.forEach(
                (offset, position) -> byOffset.put(offset, Map.entry(position, name))));
    Map<Integer, List<String>> byPosition = new HashMap<>();
    byOffset
        .values()
        .forEach(
            label ->
                byPosition
                    .computeIfAbsent(label.getKey(), unused -> new ArrayList<>())
                    .add(label.getValue()));
    return byPosition;
  }

  /** Whether a branch's operand counts bytes from the branch, as {@code $+8} does. */
  static boolean isRelative(Token target) {
    String text = target.text();
    return (text.startsWith("$") || text.startsWith("."))
        && (text.length() == 1 || text.charAt(1) == '+' || text.charAt(1) == '-');
  }

  /** Returns the position that the operand of the branch at {@code from} names. */
  int positionOf(Token target, int from) throws SyntaxException {
    if (isRelative(target)) {
      return relative(target, from);
    }
    String name = target.text();
    NavigableMap<Integer, Integer> definitions = labels.get(name);
    if (definitions != null && definitions.size() == 1) {
      return definitions.firstEntry().getValue();
    }
    definitions = labels.get(name.substring(0, name.length() - 1));
    Map.Entry<Integer, Integer> nearest = null;
    if (definitions != null && Character.isDigit(name.charAt(0))) {
      if (name.endsWith("b")) {
        nearest = definitions.floorEntry(target.start());
      } else if (name.endsWith("f")) {
        nearest = definitions.ceilingEntry(target.start());
      }
    }
    if (nearest == null) {
      throw source.error(
          target,
          name() + " has no label " + target.quoted() + Spelling.nearest(name, labels.keySet()));
    }
    return nearest.getValue();
  }

  private int relative(Token target, int from) throws SyntaxException {
    String distance = target.text().substring(1);
    OptionalLong bytes = distance.isEmpty() ? OptionalLong.of(0) : new Token(distance, 0).number();
    long position = from + bytes.orElse(0) / INSTRUCTION_BYTES;
    if (bytes.orElse(1) % INSTRUCTION_BYTES != 0 || position < 0 || position > cells.size()) {
      throw source.error(target, target.quoted() + " is not an instruction of " + name());
    }
    int passed = prefixed.nextSetBit((int) Math.min(from, position));
    if (passed >= 0 && passed < Math.max(from, position)) {
      throw source.error(
          target,
          "use a label to branch over the 8-byte "
              + cells.get(passed).instruction().mnemonic().quoted());
    }
    return (int) position;
  }
}
