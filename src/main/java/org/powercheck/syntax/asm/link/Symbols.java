package org.powercheck.syntax.asm.link;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** The symbols that one assembly text defines. */
final class Symbols {
  private static final int DEEPEST_ALIAS = 8;

  /** A symbol that stands for an expression, in which a dot is the place of the definition. */
  private record Alias(Token expression, Section.Position dot) {}

  private final Source source;
  private final Map<String, Section.Position> labels = new LinkedHashMap<>();
  private final Map<String, Alias> aliases = new HashMap<>();

  /** Each numeric label, by the offsets in the text at which it is defined. */
  private final Map<String, NavigableMap<Integer, Section.Position>> numbered = new HashMap<>();

  private final Map<String, Long> aliasValues = new HashMap<>();
  private int depth;

  Symbols(Source source) {
    this.source = source;
  }

  /** Whether a word is like {@code 1b} or {@code 2f}, the label 1 before or the label 2 after. */
  static boolean isLocalReference(String word) {
    return (word.endsWith("b") || word.endsWith("f"))
        && isNumber(word.substring(0, word.length() - 1));
  }

  private static boolean isNumber(String word) {
    return !word.isEmpty() && word.chars().allMatch(Character::isDigit);
  }

  void defineLabel(Token name, Section.Position position) throws SyntaxException {
    if (isNumber(name.text())) {
      numbered.computeIfAbsent(name.text(), key -> new TreeMap<>()).put(name.start(), position);
    } else {
      requireNew(name);
      labels.put(name.text(), position);
    }
  }

  void defineAlias(Token name, Token expression, Section.Position dot) throws SyntaxException {
    requireNew(name);
    aliases.put(name.text(), new Alias(expression, dot));
  }

  private void requireNew(Token name) throws SyntaxException {
    if (defines(name.text())) {
      throw source.error(name, name.quoted() + " is defined twice");
    }
  }

  boolean defines(String name) {
    return labels.containsKey(name) || aliases.containsKey(name);
  }

  Map<String, Section.Position> labels() {
    return labels;
  }

  /** Evaluates an operand whose value must be known before any address is. */
  long constant(Token operand) throws SyntaxException {
    return Expression.evaluate(source, operand, this::constantNamed).value();
  }

  private long constantNamed(Token name) throws SyntaxException {
    Alias alias = aliases.get(name.text());
    if (alias == null) {
      throw source.error(name, "expected a number here, found " + name.quoted());
    }
    return expand(name, alias, this::constantNamed);
  }

  long valueOf(Token name, long dot, Expression.Names others) throws SyntaxException {
    String text = name.text();
    if (text.equals(".") || text.equals("$")) {
      return dot;
    }
    if (isLocalReference(text)) {
      NavigableMap<Integer, Section.Position> all =
          numbered.getOrDefault(text.substring(0, text.length() - 1), new TreeMap<>());
      Map.Entry<Integer, Section.Position> nearest =
          text.endsWith("b") ? all.floorEntry(name.start()) : all.ceilingEntry(name.start());
      if (nearest == null) {
        throw source.error(name, "there is no label for " + name.quoted());
      }
      return nearest.getValue().address();
    }
    Section.Position label = labels.get(text);
    if (label != null) {
      return label.address();
    }
    Alias alias = aliases.get(text);
    return alias == null
        ? others.valueOf(name)
        : expand(name, alias, inner -> valueOf(inner, alias.dot().address(), others));
  }

  private long expand(Token name, Alias alias, Expression.Names names) throws SyntaxException {
    Long known = aliasValues.get(name.text());
    if (known != null) {
      return known;
    }
    try {
      if (++depth > DEEPEST_ALIAS) {
        throw source.error(
            name, name.quoted() + " is defined by itself, or through too many others");
      }
      long value = Expression.evaluate(source, alias.expression(), names).value();
      aliasValues.put(name.text(), value);
      return value;
    } finally {
      depth--;
    }
  }
}
