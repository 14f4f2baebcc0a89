package org.powercheck.syntax.c;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;

/** Random C expressions over integers of every size, which have no effects and never trap. */
final class RandomExpressions {
  static final List<String> TYPES = List.of("u8", "s8", "u16", "s16", "u32", "s32", "u64", "s64");

  /** What expressions may read, and statements assign to. */
  static final List<String> PLACES =
      List.of(
          "a",
          "b",
          "c",
          "d",
          "a",
          "b",
          "c",
          "d",
          "global",
          "own",
          "record.small",
          "record.wide",
          "record.low",
          "record.middle",
          "block->half",
          "block->word");

  /** Each {@code #} is an operand, {@code T} any type, {@code W} a wide one, {@code K} a number. */
  private static final List<String> FORMS =
      List.of(
          "(W)# + (W)#",
          "(W)# - (W)#",
          "(W)# * (W)#",
          "(W)# & (W)#",
          "(W)# | (W)#",
          "(W)# ^ (W)#",
          "(W)# & ~(W)#",
          "~((W)# | (W)#)",
          "-(W)#",
          "(W)# * K",
          "(W)# & K",
          "(W)# | K",
          "K - (W)#",
          "(W)# << (# & 31)",
          "(W)# >> (# & 31)",
          "(u64)# << (# & 63)",
          "(s64)# >> (# & 63)",
          "(W)# << (K & 31)",
          "(W)# >> (K & 31)",
          "(W)# / (W)((# & 0xfff) + 1)",
          "(W)# % (W)((# & 0xfff) + 1)",
          "(W)# / (W)((K & 0xff) + 1)",
          "(W)# % (W)((K & 0xff) + 1)",
          "(s32)# / 8",
          "(s64)# / -4",
          "(T)# < (T)#",
          "(T)# >= (T)#",
          "(T)# == (T)#",
          "(T)# != (T)K",
          "(T)# > (T)K",
          "!#",
          "(T)#",
          "(# & 1) && (T)# < 0",
          "(T)# < (T)# || (# & 4)",
          "(T)# <= (T)# ? # : #",
          "rotate32(#, #)",
          "rotate64(#, #)",
          "rotate64(#, K)",
          "__builtin_clz((u32)# | 1)",
          "__builtin_ctzl((u64)# | 1UL << 63)",
          "__builtin_popcountl(#)",
          "__builtin_popcount(#)",
          "__builtin_bswap32(#)",
          "__builtin_bswap64(#)",
          "(u64)((unsigned __int128)(u64)# * (u64)# >> 64)",
          "(u64)(((__int128)(s64)# + (s64)#) >> 1)",
          "overflows(#, #)",
          "table[# & 3]",
          "constants[# & 7]",
          "local[# & 3]");

  private static final List<Long> EDGES =
      List.of(0L, 1L, -1L, 0x7fL, 0x80L, 0x8000L, 0xffffL, 1L << 31, (1L << 32) - 1, 1L << 63);

  private static final Pattern HOLE = Pattern.compile("#|\\b[TWKP]\\b");

  private final Random random;

  RandomExpressions(Random random) {
    this.random = random;
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  String number() {
    long value =
        switch (random.nextInt(4)) {
          case 0 -> oneOf(EDGES);
          case 1 -> random.nextInt(41) - 20;
          case 2 -> ((1L << random.nextInt(64)) - 1) << random.nextInt(32);
          default -> random.nextLong();
        };
    return "0x" + Long.toHexString(value) + "UL";
  }

  /** Fills the holes of a form, of which {@code P} is a place, with operands of some depth. */
  String fill(String form, int depth) {
    return HOLE.matcher(form)
        .replaceAll(
            hole ->
                switch (hole.group()) {
                  case "T" -> oneOf(TYPES);
                  case "W" -> oneOf(TYPES.subList(4, 8));
                  case "K" -> number();
                  case "P" -> oneOf(PLACES);
                  default ->
                      depth == 0 || random.nextInt(4) == 0
                          ? oneOf(PLACES)
                          : "(" + fill(oneOf(FORMS), depth - 1) + ")";
                });
  }
}
