package org.powercheck.cli.suite;

import java.io.InputStream;
import java.util.List;

/**
 * What some command-line paths lead to.
 *
 * @param inputs the programs in order; a path that leads to none is an input that fails when read
 * @param passedOver how many entries of directories are not programs
 * @param notices things to tell the user
 */
public record Suite(List<Input> inputs, int passedOver, List<String> notices) {
  /**
   * Expands files, directories, {@code @index} files and {@code -}.
   *
   * @param takesC whether a search of a directory takes C and assembly files too
   */
  public static Suite find(List<String> paths, InputStream standardInput, boolean takesC) {
    Finder finder = new Finder(takesC);
    for (String path : paths) {
      finder.addArgument(Input.of(path, standardInput));
    }
    return finder.suite();
  }
}
