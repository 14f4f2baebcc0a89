package org.powercheck.syntax.pwr;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.powercheck.check.CheckOptions;
import org.powercheck.check.CheckResult;
import org.powercheck.check.Checker;
import org.powercheck.check.Engine;
import org.powercheck.program.Program;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

/** Programs in the algorithm language, and short ways to read and check them. */
final class Samples {
  static final Path LIBRARY = Path.of("litmus/algorithms");
  static final Path SCALING = Path.of("litmus/scaling");

  /** Has every construct, and accesses in every position that one can have. */
  static final String EVERYTHING =
      """
      const N = 2;
      typedef int[0..2] Small;
      shared Small x, y = 1, a[3] = {1, 2};
      shared uint2_t z;

      int peek(Small i) { return a[i]; }
      bool swap(Small i) {
        if (i == 0) return cas(x, y, a[i], acq_rel);
        else if (x) return false;
        else if (i > 1) y = 0;
        return(lwsync, y);
      }
      void move(shared Small to, shared Small from[]) { to = from[to]; fetch_sub(to, 1); }

      thread t(me in 0..N-1) {
        int r = x, s = y + a[x], u;
        a[y] = x + peek(z % 3);
        x += y; a[x]++; --z;
        for (x = 0; x < 2 && y; z++) a[r] ^= 1;
        for (;; a[x] -= 1) if (choose()) break;
        for (; r; y = 1) ;
        while (x || !y) {}
        while (xchg(a[y], x)) { /* spin */ }
        while (fetch_add(z, 1, seq_cst)) {
          // spin
        }
        if (r)
          if (s)
            while (y) // the innermost
              x = 1;  // trailing
        do u = r ? x : y; while (load(z, acquire) && swap(u));
        if (x) sync; else { isync; lwsync; }
        assume(x == (y, eieio) || choose(1..2) == r);
        assert(x == 0 || (y != 0 && a[y] == 1), "text");
        assert(x && (sync, lwsync, y));
        fence(release); // trailing
        for (k in 0..1) { if (x == k) continue; store(y, (r + 1) * x, release); }
        (isync, z) += 1;
        move(a[x], a); move(y, a);
        if (y) return;
      }
      """;

  private Samples() {}

  static Program parse(String text) {
    return parse(text, Map.of());
  }

  static Program parse(String text, Map<String, Long> defines) {
    try {
      return Programs.parse("sample", text, defines);
    } catch (SyntaxException e) {
      throw new AssertionError(
          e.line() + ":" + e.column() + ": " + e.getMessage() + "\n" + text, e);
    }
  }

  static CheckResult check(Program program) {
    try (Checker checker = new Checker()) {
      return checker.check(program, CheckOptions.defaults().withEngine(Engine.EXPLICIT));
    }
  }

  static String text(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Path> files(Path directory) {
    try (Stream<Path> files = Files.list(directory)) {
      return files.filter(file -> file.toString().endsWith(".pwr")).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns {@link #EVERYTHING} and the texts of the library. */
  static List<String> texts() {
    return Stream.concat(Stream.of(EVERYTHING), files(LIBRARY).stream().map(Samples::text))
        .toList();
  }
}
