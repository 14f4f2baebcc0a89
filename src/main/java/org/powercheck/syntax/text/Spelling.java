package org.powercheck.syntax.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Set;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.apache.commons.text.similarity.LongestCommonSubsequence;

/** Finds what a misspelt word was meant to be. */
public final class Spelling {
  private static final int COMPARED = 40;
  private static final Set<String> WEAK_BARRIERS =
      Set.of("lwsync", "plwsync", "eieio", "mbar", "isync", "ics");

  private Spelling() {}

  /** Returns the end of a message that names the nearest known word; empty if none is known. */
  public static String nearest(String word, Collection<String> known) {
    String start = cut(word);
    Comparator<String> byLikeness =
        Comparator.<String>comparingInt(other -> distance(start, cut(other)))
            .thenComparing(other -> -new LongestCommonSubsequence().apply(start, cut(other)))
            .thenComparing(Comparator.naturalOrder());
    return known.stream().min(byLikeness).map(best -> advice(start, best, known)).orElse("");
  }

  /** A guess at a weak barrier could take away order that the author meant to have. */
  private static String advice(String word, String best, Collection<String> known) {
    boolean weak = WEAK_BARRIERS.contains(best) && !isSlip(word, best);
    return weak && known.contains("sync")
        ? "; if it is a barrier, the strongest is 'sync'"
        : "; the nearest known one is " + new Token(best, 0).quoted();
  }

  /** Whether two words differ only in the order of their letters, or by a last letter. */
  private static boolean isSlip(String a, String b) {
    return sorted(a).equals(sorted(b))
        || (Math.abs(a.length() - b.length()) == 1 && (a.startsWith(b) || b.startsWith(a)));
  }

  /** Counts edits twice, less one if only the order of the letters is wrong. */
  private static int distance(String a, String b) {
    int edits = LevenshteinDistance.getDefaultInstance().apply(a, b);
    return edits == 2 && sorted(a).equals(sorted(b)) ? 1 : 2 * edits;
  }

  private static String sorted(String word) {
    int[] letters = word.chars().sorted().toArray();
    return new String(letters, 0, letters.length);
  }

  private static String cut(String word) {
    return word.substring(0, Math.min(word.length(), COMPARED));
  }
}
