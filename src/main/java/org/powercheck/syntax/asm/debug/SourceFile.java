package org.powercheck.syntax.asm.debug;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.powercheck.syntax.SourceText;
import org.powercheck.syntax.SyntaxException;

/** A C file or header that the assembly names. Its text is read from disk when it is needed. */
final class SourceFile {
  /** Folders of the system and of powercheck, and the names that atomics headers go by. */
  private static final Pattern LIBRARY =
      Pattern.compile(
          "^/?usr/|powercheck-headers|(?i:atomic|barrier|cmpxchg|ck_pr|compiler\\.h|\\barch\\b)");

  private static final Pattern C_FILE = Pattern.compile(".*\\.(?i:[chis]|inc|def)");

  private final String fullPath;
  private final String path;
  private @Nullable List<String> lines;

  /** Finds a file by the name that the compiler gave it, and the folder in which it ran. */
  SourceFile(String name, String folder) {
    fullPath = normalize(folder, name);
    String prefix = normalize(folder, "") + "/";
    path = fullPath.startsWith(prefix) ? fullPath.substring(prefix.length()) : fullPath;
  }

  private static String normalize(String folder, String name) {
    try {
      return Path.of(folder).resolve(name).normalize().toString().replace('\\', '/');
    } catch (InvalidPathException e) {
      return name;
    }
  }

  /** Returns the path, which starts from the compiler's folder if the file is inside that. */
  String path() {
    return path;
  }

  String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  boolean isSameAs(SourceFile other) {
    return fullPath.equals(other.fullPath);
  }

  /**
   * Whether the file only wraps instructions for others. The folders that it shares with the file
   * that was compiled do not count, since a user's project may have any name.
   */
  boolean isLibraryOf(SourceFile compiled) {
    int shared = fullPath.length();
    while (shared > 0 && !compiled.fullPath.startsWith(fullPath.substring(0, shared))) {
      shared = fullPath.lastIndexOf('/', shared - 2) + 1;
    }
    return LIBRARY.matcher(fullPath.substring(shared)).find();
  }

  /** Returns a line's text, which is empty if the file or the line is not there. */
  String line(int number) {
    if (lines == null) {
      lines = read();
    }
    return number >= 1 && number <= lines.size() ? lines.get(number - 1) : "";
  }

  /** Reports quote these lines, so an assembly text cannot have just any file read. */
  private List<String> read() {
    try {
      Path file = Path.of(fullPath);
      return C_FILE.matcher(fullPath).matches() && Files.isRegularFile(file)
          ? SourceText.read(file).text().lines().toList()
          : List.of();
    } catch (IOException | SyntaxException | InvalidPathException unreadable) {
      return List.of();
    }
  }
}
