package org.powercheck.syntax.text;

import java.util.Collection;
import java.util.Comparator;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.apache.commons.text.similarity.LongestCommonSubsequence;

/** Finds what a misspelt word was meant to be. */
public final class Spelling {
  private static final int COMPARED = 40;

  private Spelling() {}

  /** Returns the end of a message that names the nearest known word; empty if none is known. */
  public static String nearest(String word, Collection<String> known) {
    String start = cut(word);
    Comparator<String> byLikeness =
        Comparator.<String>comparingInt(other -> distance(start, cut(other)))
            .thenComparing(other -> -new LongestCommonSubsequence().apply(start, cut(other)))
            .thenComparing(Comparator.naturalOrder());
    return known.stream()
        .min(byLikeness)
        .map(best -> "; the nearest known one is " + new Token(best, 0).quoted())
        .orElse("");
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
