package org.powercheck.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A folder of files named after programs, in which nothing is ever overwritten, not by a program of
 * the same name and not by another run. For one thread.
 */
public final class ArtifactFolder {
  /** Where reproducers of disagreements go unless the user names a folder. */
  public static final Path DISAGREEMENTS = Path.of("powercheck-disagreements");

  private static final int LONGEST_NAME = 100;

  private final Path folder;
  private final Map<String, Integer> tries = new HashMap<>();
  private final Set<String> used = new HashSet<>();

  /** Makes the folder, or throws {@link UsageException}. */
  public ArtifactFolder(Path folder) {
    this.folder = folder;
    try {
      OutputFile.makeFolder(folder);
    } catch (IOException e) {
      throw OutputFile.cannotWrite(folder, e);
    }
  }

  /**
   * Saves files that belong together as {@code NAME.ext}, or as {@code NAME-2.ext} and so on where
   * that is taken. Files that an earlier run left with the very same content count as saved.
   *
   * @param contents the text of each file, by its extension, such as {@code .json}
   * @return the path that the files share, without extension
   * @throws UsageException if they cannot be written
   */
  public String save(String name, Map<String, String> contents) {
    return save(name, "", contents);
  }

  /** Saves files whose name ends in a mark of ours, such as {@code -hang}, however long it is. */
  public String save(String name, String mark, Map<String, String> contents) {
    Map<String, byte[]> files = new HashMap<>();
    contents.forEach((extension, text) -> files.put(extension, text.getBytes(UTF_8)));
    return saveAs(fileName(name) + mark, files);
  }

  /** Like {@link #save}, for files that need not be UTF-8. */
  public String saveBytes(String name, Map<String, byte[]> contents) {
    return saveAs(fileName(name), contents);
  }

  private String saveAs(String base, Map<String, byte[]> contents) {
    SortedMap<String, byte[]> files = new TreeMap<>(contents);

    try {
      while (true) {
        int number = tries.merge(base, 1, Integer::sum);
        String stem = number == 1 ? base : base + "-" + number;
        if (used.add(stem) && isFree(stem, files) && create(stem, files)) {
          return folder.resolve(stem).toString();
        }
      }
    } catch (IOException e) {
      throw OutputFile.cannotWrite(folder.resolve(base + files.firstKey()), e);
    }
  }

  /** Returns a name as a short ASCII file name that is no path, option or hidden file. */
  private static String fileName(String name) {
    StringBuilder safe = new StringBuilder();
    for (int at = 0; at < Math.min(name.length(), LONGEST_NAME); at++) {
      char next = name.charAt(at);
      boolean plain =
          next < 0x80 && (Character.isLetterOrDigit(next) || (at > 0 && "+-.".indexOf(next) >= 0));
      safe.append(plain ? next : '_');
    }
    return safe.isEmpty() ? "_" : safe.toString();
  }

  private boolean isFree(String stem, SortedMap<String, byte[]> files) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Path path = folder.resolve(stem + file.getKey());
      if (Files.exists(path, LinkOption.NOFOLLOW_LINKS) && !holds(path, file.getValue())) {
        return false;
      }
    }
    return true;
  }

  /**
   * Runs that race for a name create the same file first, so that exactly one of them gets it. If
   * one file cannot be written, as on a full disk, those made here are removed again.
   */
  private boolean create(String stem, SortedMap<String, byte[]> files) throws IOException {
    List<Path> made = new ArrayList<>();
    try {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        Path path = folder.resolve(stem + file.getKey());
        try (OutputStream stream = Files.newOutputStream(path, StandardOpenOption.CREATE_NEW)) {
          made.add(path);
          stream.write(file.getValue());
        } catch (FileAlreadyExistsException e) {
          if (!holds(path, file.getValue())) {
            return false;
          }
        }
      }
      return true;
    } catch (IOException e) {
      for (Path path : made) {
        Files.deleteIfExists(path);
      }
      throw e;
    }
  }

  private static boolean holds(Path path, byte[] content) throws IOException {
    return Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)
        && Files.isReadable(path)
        && Files.size(path) == content.length
        && Arrays.equals(Files.readAllBytes(path), content);
  }
}
