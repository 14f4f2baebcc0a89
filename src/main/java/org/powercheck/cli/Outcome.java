package org.powercheck.cli;

/** What came of working on one file: a value, or the reason why there is none. */
sealed interface Outcome<T> {
  /** Returns the file, as given or found. */
  String file();

  /** Returns the program's name; the file's own if the program could not be read. */
  String name();

  /** The work returned a value. */
  record Done<T>(String file, String name, T value) implements Outcome<T> {}

  /** The file could not be read, or the work threw. */
  record Failed<T>(String file, String name, Failure failure) implements Outcome<T> {}
}
