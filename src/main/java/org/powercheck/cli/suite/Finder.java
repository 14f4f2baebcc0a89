package org.powercheck.cli.suite;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.powercheck.syntax.Programs;
import org.powercheck.syntax.SyntaxException;

/** Walks directories and herd's index files. */
final class Finder {
  /** The deepest that indexes may name each other. */
  static final int MAX_INDEX_DEPTH = 32;

  /** The most times that one argument may lead to an index; nesting can double it at each level. */
  static final int MAX_INDEXES = 10_000;

  /** The most programs that one argument may lead to. */
  static final int MAX_PROGRAMS = 1_000_000;

  private final List<Input> inputs = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private final Set<Path> openDirectories = new HashSet<>();
  private final Set<Path> openIndexes = new HashSet<>();
  private final boolean takesC;
  private int passedOver;
  private int passedOverC;
  private int indexes;
  private int firstOfArgument;

  /** One argument leads to more than any real suite holds. */
  private static final class TooLargeException extends Exception {
    private static final long serialVersionUID = 1;

    TooLargeException(String message) {
      super(message);
    }
  }

  Finder(boolean takesC) {
    this.takesC = takesC;
  }

  Suite suite() {
    return new Suite(List.copyOf(inputs), passedOver, List.copyOf(notices));
  }

  void addArgument(Input argument) {
    firstOfArgument = inputs.size();
    indexes = 0;
    try {
      if (argument instanceof Input.OnDisk onDisk) {
        addNamed(onDisk, Path.of(""), argument.file());
      } else if (argument instanceof Input.Piped
          && inputs.stream().anyMatch(Input.Piped.class::isInstance)) {
        refuse(argument.file(), "standard input can be read only once");
      } else {
        inputs.add(argument);
      }
    } catch (TooLargeException e) {
      inputs.subList(firstOfArgument, inputs.size()).clear();
      refuse(argument.file(), "leads to more than " + e.getMessage());
    }
  }

  /** Adds what the user or an index named, by writing {@code written} in the folder given. */
  private void addNamed(Input.OnDisk named, Path folder, String written) throws TooLargeException {
    Path path = named.location();
    int before = inputs.size();
    int cBefore = passedOverC;
    try {
      if (Files.isDirectory(path)) {
        addDirectory(path);
      } else if (written.startsWith("@") && written.length() > 1 && !Files.exists(path)) {
        Path unmarked = folder.resolve(written.substring(1));
        addIndex(Files.exists(unmarked) ? unmarked : path);
      } else if (nameOf(path).startsWith("@") && !Programs.looksLikeProgram(path)) {
        addIndex(path);
      } else {
        add(named);
      }
    } catch (IOException | SyntaxException e) {
      inputs.add(new Input.Unusable(named.file(), e));
    }
    if (inputs.size() == before) {
      refuse(
          named.file(),
          "holds no programs"
              + (passedOverC > cBefore ? "; --include-c takes its C and assembly files" : ""));
    }
  }

  private void addDirectory(Path directory) throws IOException, TooLargeException {
    Path real = directory.toRealPath();
    if (!openDirectories.add(real)) {
      notices.add(directory + " links back to a directory that is being searched; not followed");
      return;
    }
    try {
      for (Path entry : sortedEntries(directory)) {
        try {
          addFound(entry);
        } catch (IOException e) {
          inputs.add(new Input.Unusable(entry.toString(), e));
        }
      }
    } finally {
      openDirectories.remove(real);
    }
  }

  private static List<Path> sortedEntries(Path directory) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(directory)) {
      stream.forEach(entries::add);
    } catch (DirectoryIteratorException e) {
      throw new IOException(e.getMessage(), e);
    }
    entries.sort(null);
    return entries;
  }

  private void addFound(Path entry) throws IOException, TooLargeException {
    String name = nameOf(entry);
    if (Files.isDirectory(entry)) {
      if (name.startsWith(".")) {
        passedOver++;
      } else {
        addDirectory(entry);
      }
    } else if (!isByProduct(name)
        && !isDevice(entry)
        && ((takesC && isC(name)) || Programs.looksLikeProgram(entry))) {
      add(new Input.OnDisk(entry.toString(), entry));
    } else {
      passedOver++;
      passedOverC += isC(name) ? 1 : 0;
    }
  }

  private static boolean isC(String name) {
    return !name.startsWith("._") && (name.endsWith(".c") || name.endsWith(".s"));
  }

  /** Whether an editor left the file beside a program of almost the same name. */
  private static boolean isByProduct(String name) {
    return name.startsWith(".#") || name.endsWith("~");
  }

  /** Whether reading could block, as on a named pipe. A dangling link is no device. */
  private static boolean isDevice(Path entry) {
    return !Files.isRegularFile(entry) && Files.exists(entry);
  }

  private void addIndex(Path index) throws IOException, SyntaxException, TooLargeException {
    Path real = index.toRealPath();
    if (openIndexes.contains(real)) {
      throw new IOException("this index includes itself");
    }
    if (openIndexes.size() >= MAX_INDEX_DEPTH) {
      throw new IOException("indexes are nested more than " + MAX_INDEX_DEPTH + " deep");
    }
    if (++indexes > MAX_INDEXES) {
      throw new TooLargeException(MAX_INDEXES + " indexes");
    }
    List<String> lines = new Input.OnDisk(index.toString(), index).data().lines().toList();
    openIndexes.add(real);
    try {
      for (int line = 0; line < lines.size(); line++) {
        addLine(index, line + 1, lines.get(line));
      }
    } finally {
      openIndexes.remove(real);
    }
  }

  private void addLine(Path index, int number, String line) throws TooLargeException {
    String written = line.replace('\u00a0', ' ').strip();
    if (written.isEmpty() || written.startsWith("#")) {
      return;
    }
    try {
      Path path = index.resolveSibling(written);
      addNamed(new Input.OnDisk(path.toString(), path), index.resolveSibling(""), written);
    } catch (InvalidPathException e) {
      SyntaxException cause =
          new SyntaxException(number, 1, line, "not a file name: " + e.getReason());
      inputs.add(new Input.Unusable(index.toString(), cause));
    }
  }

  private void add(Input input) throws TooLargeException {
    if (inputs.size() - firstOfArgument >= MAX_PROGRAMS) {
      throw new TooLargeException(MAX_PROGRAMS + " programs");
    }
    inputs.add(input);
  }

  private void refuse(String file, String cause) {
    inputs.add(new Input.Unusable(file, new IOException(cause)));
  }

  private static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }
}
