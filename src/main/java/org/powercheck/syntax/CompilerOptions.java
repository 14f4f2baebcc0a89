package org.powercheck.syntax;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** How C is compiled. Start from {@link #defaults()}; each {@code with} method makes a copy. */
public final class CompilerOptions {
  private final List<String> command;
  private final List<Path> includes;
  private final List<String> macros;
  private final List<String> flags;

  private CompilerOptions(
      List<String> command, List<Path> includes, List<String> macros, List<String> flags) {
    this.command = command;
    this.includes = includes;
    this.macros = macros;
    this.flags = flags;
  }

  /** Returns the options that take Clang if it is installed and can target ppc64le, else GCC. */
  public static CompilerOptions defaults() {
    return new CompilerOptions(List.of(), List.of(), List.of(), List.of());
  }

  /**
   * Chooses the compiler: {@code clang}, {@code gcc} for whichever GCC targets ppc64le, or the
   * words of any command that runs one of the two. No shell is involved.
   */
  public CompilerOptions withCommand(String... words) {
    return new CompilerOptions(List.of(words), includes, macros, flags);
  }

  /** Adds a folder in which headers are looked for, as {@code -I} does. */
  public CompilerOptions withInclude(Path folder) {
    return new CompilerOptions(command, joined(includes, List.of(folder)), macros, flags);
  }

  /** Adds a macro, written as for {@code -D}: {@code NAME} or {@code NAME=VALUE}. */
  public CompilerOptions withMacro(String definition) {
    if (definition.isEmpty() || definition.startsWith("=")) {
      throw new IllegalArgumentException("a macro needs a name");
    }
    return new CompilerOptions(command, includes, joined(macros, List.of(definition)), flags);
  }

  /** Adds flags, which come after powercheck's own and so override them. */
  public CompilerOptions withFlags(String... more) {
    return new CompilerOptions(command, includes, macros, joined(flags, List.of(more)));
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** Returns the chosen command, which is empty by default. */
  public List<String> command() {
    return command;
  }

  public List<Path> includes() {
    return includes;
  }

  public List<String> macros() {
    return macros;
  }

  public List<String> flags() {
    return flags;
  }
}
