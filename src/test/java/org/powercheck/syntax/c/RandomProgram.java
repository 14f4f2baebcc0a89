package org.powercheck.syntax.c;

import java.util.List;
import java.util.Random;

/**
 * A random C program in which one thread computes a number, prints it, and asserts that it equals
 * the external variable {@code expected}.
 */
final class RandomProgram {
  /** Where the number is computed, which decides how much the reader can work out by itself. */
  enum Setting {
    /** In {@code main}, before any thread exists. */
    MAIN("publish(0); compute(0);"),
    /** In a thread, from inputs that are settled when it starts. */
    THREAD("publish(0); pthread_create(&t, 0, compute, 0); pthread_join(t, 0);"),
    /** In a thread, from inputs that another thread stores while it runs. */
    SHARED(
        "pthread_create(&t, 0, compute, 0); pthread_create(&u, 0, publish, 0);"
            + " pthread_join(t, 0); pthread_join(u, 0);");

    private final String main;

    Setting(String main) {
      this.main = main;
    }
  }

  private static final String OUTLINE =
      """
      #include <assert.h>
      #include <pthread.h>
      #include <stdio.h>
      #include <stdlib.h>
      #include <string.h>
      typedef uint8_t u8; typedef uint16_t u16; typedef uint32_t u32; typedef uint64_t u64;
      typedef int8_t s8; typedef int16_t s16; typedef int32_t s32; typedef int64_t s64;
      #define CALLED static __attribute__((noinline))
      struct record { s8 small; u32 low : 5; s32 middle : 11; u64 wide; };
      struct block { s16 half; u32 word; };
      union bytes { u64 whole; u32 words[2]; s16 halves[4]; u8 each[8]; };
      extern const u64 expected;
      %s
      volatile u64 input[4];
      int ready;
      static u32 rotate32(u32 x, u32 n) { return x << (n & 31) | x >> (-n & 31); }
      static u64 rotate64(u64 x, u64 n) { return x << (n & 63) | x >> (-n & 63); }
      static int overflows(s64 x, s64 y) { s64 sum; return __builtin_add_overflow(x, y, &sum); }
      CALLED u64 first(u64 x, s32 y) { return x * 3 + y; }
      CALLED u64 second(u64 x, s32 y) { return first(x ^ 5, y >> 1); }
      static u64 (*const functions[2])(u64, s32) = {first, second};
      CALLED u64 descend(u32 n, u64 x) { return n == 0 ? x : descend(n - 1, x + n) * 3 ^ n; }
      CALLED u64 many(u8 p, s8 q, u16 r, s16 s, u32 t, s32 u, u64 v, s64 w, s16 x, u32 y) {
        return p + 2 * q + 3 * r + 5 * s + 7UL * t + 11L * u + (v ^ w) + 13 * x + y;
      }
      CALLED struct record changed(struct record r, u64 x) { r.low += x; r.wide ^= x; return r; }
      CALLED void swap(u64 *x, u64 *y) { u64 old = *x; *x = *y; *y = old; }
      void *publish(void *unused) {
        %s
        __atomic_store_n(&ready, 1, __ATOMIC_RELEASE);
        return 0;
      }
      void *compute(void *unused) {
        while (!__atomic_load_n(&ready, __ATOMIC_ACQUIRE)) {}
        struct block *block = calloc(1, sizeof *block);
        struct record record = {0};
        u64 sum = 0;
      %s
        for (int i = 0; i < 4; i++) { sum = sum * 31 + local[i] + table[i]; }
        free(block);
        printf("%%lu\\n", sum);
        assert(sum == expected);
        return 0;
      }
      int main(void) { pthread_t t, u; %s return 0; }
      """;

  private static final List<String> SIMPLE =
      List.of(
          "P = #;",
          "P = #;",
          "P += #;",
          "P ^= #;",
          "sum = sum * 31 + #;",
          "sum = sum * 31 + #;",
          "table[# & 3] = #;",
          "local[# & 3] = #;",
          "P = second(#, #);",
          "P = functions[# & 1](#, #);",
          "P = descend(K & 3, #);",
          "P = many(P, P, P, P, P, P, P, #, #, #);",
          "record = changed(record, #);",
          "{ u64 x = #, y = #; swap(&x, &y); P = x - 2 * y; }",
          "{ union bytes x = {#}; x.each[K & 7] = #; P = x.halves[K & 3] + x.words[K & 1]; }",
          "{ u64 x = #; u32 y; memcpy(&y, (char *)&x + 4, 4); memset(&x, K & 255, 3); P = x + y; }",
          "P = __atomic_fetch_add(&atomic, #, __ATOMIC_RELAXED);",
          "P = __atomic_xor_fetch(&atomic, #, __ATOMIC_SEQ_CST);",
          "P = __atomic_exchange_n(&atomic, #, __ATOMIC_ACQ_REL);",
          "P = __sync_val_compare_and_swap(&atomic, # & 1 ? atomic : 3, #);");

  /** Each {@code @} is a block of statements. */
  private static final List<String> COMPOUND =
      List.of(
          "if (# & 1) { @ } else { @ }",
          "if ((T)# < (T)#) { @ }",
          "for (int i = 0; i < 3; i++) { @ sum += i; }",
          "for (u64 n = # & 3; n > 0; n--) { @ if (!(# & 3)) { break; } }",
          "switch (# & 7) { case 0: @ break; case 1: case 5: @ case 2: @ break; }");

  private static final int STATEMENTS = 8;

  private final Random random;
  private final RandomExpressions expressions;

  private RandomProgram(long seed) {
    random = new Random(seed * 0x9e3779b97f4a7c15L);
    expressions = new RandomExpressions(random);
  }

  static String text(long seed, Setting setting) {
    return new RandomProgram(seed).text(setting);
  }

  private String text(Setting setting) {
    String globals =
        "T global = K, table[4]; _Thread_local T own = K; T atomic;"
            + " const T constants[8] = {K, K, K, K, K, K};";
    String inputs = "input[0] = K; input[1] = K; input[2] = K; input[3] = K;";
    StringBuilder body =
        new StringBuilder(
            expressions.fill(
                "  T a = input[0]; T b = input[1]; T c = input[2]; T d = input[3];\n"
                    + "  T local[4] = {a, K, c, K};\n",
                0));
    for (int i = 0; i < STATEMENTS; i++) {
      body.append("  ").append(statement(2)).append('\n');
    }
    RandomExpressions.PLACES.stream()
        .distinct()
        .forEach(place -> body.append("  sum = sum * 31 + ").append(place).append(";\n"));
    return OUTLINE.formatted(
        expressions.fill(globals, 0), expressions.fill(inputs, 0), body, setting.main);
  }

  private String statement(int depth) {
    if (depth == 0 || random.nextInt(4) > 0) {
      return expressions.fill(expressions.oneOf(SIMPLE), 2);
    }
    String text = expressions.fill(expressions.oneOf(COMPOUND), 1);
    while (text.contains("@")) {
      text = text.replaceFirst("@", statement(depth - 1));
    }
    return text;
  }
}
