package org.powercheck.cli.run;

import java.util.Optional;
import java.util.function.Function;
import org.powercheck.cli.io.Failure;

/** What came of working on one file: a value, or the reason why there is none. */
public sealed interface Attempt<T> {
  /** Returns the file, as given or found. */
  String file();

  /** Returns the program's name; the file's own if the program could not be read. */
  String name();

  /** Returns the value, if the work returned one. */
  default Optional<T> result() {
    return this instanceof Done<T> done ? Optional.of(done.value()) : Optional.empty();
  }

  /** Returns what one function makes of the value, or the other of the failure. */
  default <R> R fold(Function<T, R> ofValue, Function<Failure, R> ofFailure) {
    return this instanceof Done<T> done
        ? ofValue.apply(done.value())
        : ofFailure.apply(((Failed<T>) this).failure());
  }

  /** The work returned a value. */
  record Done<T>(String file, String name, T value) implements Attempt<T> {}

  /** The file could not be read, or the work threw. */
  record Failed<T>(String file, String name, Failure failure) implements Attempt<T> {}
}
