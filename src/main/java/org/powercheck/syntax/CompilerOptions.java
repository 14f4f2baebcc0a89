package org.powercheck.syntax;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How C is compiled. Start from {@link #defaults()}; each {@code with} method makes a copy. */
public final class CompilerOptions {
  private final List<String> command;
  private final List<String> arguments;

  private CompilerOptions(List<String> command, List<String> arguments) {
    this.command = List.copyOf(command);
    this.arguments = List.copyOf(arguments);
  }

  /** Returns the options that take Clang if it is installed and can target ppc64le, else GCC. */
  public static CompilerOptions defaults() {
    return new CompilerOptions(List.of(), List.of());
  }

  /**
   * Chooses the compiler: {@code clang}, {@code gcc} for whichever GCC targets ppc64le, or the
   * words of any command that runs one of the two. No shell is involved.
   */
  public CompilerOptions withCommand(String... words) {
    return new CompilerOptions(List.of(words), arguments);
  }

  /** Adds a folder in which headers are looked for, as {@code -I} does. */
  public CompilerOptions withInclude(Path folder) {
    String name = folder.toString();
    return withFlags("-I" + (name.isEmpty() ? "." : name));
  }

  /** Adds a macro, written as for {@code -D}: {@code NAME} or {@code NAME=VALUE}. */
  public CompilerOptions withMacro(String definition) {
    if (definition.isEmpty() || definition.startsWith("=")) {
      throw new IllegalArgumentException("a macro needs a name");
    }
    return withFlags("-D" + definition);
  }

  /** Adds flags, which come after powercheck's own and so override them. */
  public CompilerOptions withFlags(String... flags) {
    List<String> longer = new ArrayList<>(arguments);
    longer.addAll(List.of(flags));
    return new CompilerOptions(command, longer);
  }

  /** Returns the chosen command, which is empty by default. */
  public List<String> command() {
    return command;
  }

  /** Returns the folders, macros and flags as the compiler gets them, in the order given. */
  public List<String> arguments() {
    return arguments;
  }
}
