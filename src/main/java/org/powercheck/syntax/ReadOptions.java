package org.powercheck.syntax;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** How a program is read. Start from {@link #defaults()}; each {@code with} method makes a copy. */
public final class ReadOptions {
  private Map<String, Long> defines = Map.of();
  private Optional<Path> file = Optional.empty();
  private CompilerOptions compiler = CompilerOptions.defaults();
  private boolean separateFences;
  private BooleanSupplier stop = () -> false;

  private ReadOptions() {}

  /** Returns the options for a text that comes from no file, and is read to its end. */
  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  private ReadOptions copy() {
    ReadOptions copy = new ReadOptions();
    copy.defines = defines;
    copy.file = file;
    copy.compiler = compiler;
    copy.separateFences = separateFences;
    copy.stop = stop;
    return copy;
  }

  /**
   * Gives values to constants of the program, which in C are macros. Litmus tests and automata have
   * none.
   */
  public ReadOptions withDefines(Map<String, Long> values) {
    ReadOptions copy = copy();
    copy.defines = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    return copy;
  }

  /** Says how a C file is compiled. The other formats need no compiler. */
  public ReadOptions withCompiler(CompilerOptions options) {
    ReadOptions copy = copy();
    copy.compiler = options;
    return copy;
  }

  /** Has every written fence keep instructions of its own, which a reader might otherwise merge. */
  public ReadOptions withSeparateFences() {
    ReadOptions copy = copy();
    copy.separateFences = true;
    return copy;
  }

  /** Says which file the text comes from, or is an edited copy of. */
  public ReadOptions withFile(Path path) {
    ReadOptions copy = copy();
    copy.file = Optional.of(path);
    return copy;
  }

  /**
   * Sets a condition that the reader tests often. As soon as it is true, reading ends with a {@link
   * java.util.concurrent.CancellationException}.
   */
  public ReadOptions withStop(BooleanSupplier condition) {
    ReadOptions copy = copy();
    copy.stop = condition;
    return copy;
  }

  public Map<String, Long> defines() {
    return defines;
  }

  public CompilerOptions compiler() {
    return compiler;
  }

  public boolean separatesFences() {
    return separateFences;
  }

  public Optional<Path> file() {
    return file;
  }

  public BooleanSupplier stop() {
    return stop;
  }
}
