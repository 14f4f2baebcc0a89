package org.powercheck.program;

import java.util.List;

/**
 * How a program was compiled from C.
 *
 * @param command the compiler, as it was called
 * @param version the first line of what the compiler says its version is
 * @param ownFlags the flags that powercheck always gives this compiler
 * @param userFlags the include folders, macros and flags that the user added, a word each
 * @param digest changes with the instructions and data that the compiler put out, but not with the
 *     folder that it ran in or with the lines that they came from
 */
public record Compilation(
    String command, String version, List<String> ownFlags, List<String> userFlags, String digest) {
  /** Copies the lists. */
  public Compilation {
    ownFlags = List.copyOf(ownFlags);
    userFlags = List.copyOf(userFlags);
  }

  /** Returns the command with all its flags. */
  public String commandLine() {
    return (command + " " + String.join(" ", ownFlags) + " " + String.join(" ", userFlags)).strip();
  }
}
