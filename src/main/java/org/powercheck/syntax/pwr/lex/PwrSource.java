package org.powercheck.syntax.pwr.lex;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.powercheck.program.SourceSpan;
import org.powercheck.syntax.text.Extent;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/** A text in the algorithm language, which is quoted without its comments. */
public final class PwrSource extends Source {
  private static final int LONGEST_QUOTE = 200;

  private final Map<Extent, SourceSpan> spans = new HashMap<>();

  public PwrSource(String text, BooleanSupplier stop) {
    super(text, stop);
  }

  @Override
  public Source withText(String edited) {
    return new PwrSource(edited, () -> false);
  }

  @Override
  public SourceSpan span(int start, int end) {
    return spans.computeIfAbsent(
        new Extent(start, end), at -> new SourceSpan(line(start), column(start), join(at)));
  }

  private String join(Extent at) {
    StringBuilder joined = new StringBuilder();
    Lexer lexer = new Lexer(text(), at.start());
    int end = at.start();
    while (end < at.end()) {
      if (joined.length() > LONGEST_QUOTE) {
        return joined + " ...";
      }
      Token token = lexer.next();
      joined.append(token.start() > end ? " " : "").append(token.text());
      end = token.end();
    }
    return joined.toString();
  }
}
