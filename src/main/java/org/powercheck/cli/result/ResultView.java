package org.powercheck.cli.result;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.powercheck.cli.io.ExitCode;
import org.powercheck.cli.run.Attempt;
import org.powercheck.program.Compilation;

/** What a command has to say about one file, in the parts from which every format is made. */
public interface ResultView {
  /** Returns what came of the file. */
  Attempt<?> attempt();

  /** Returns the answer in a few words. */
  String headline();

  /** Returns the exit code that the answer stands for, which gives the headline its colour. */
  ExitCode code();

  /** Returns what the answer rests on, or why there is none. */
  String reason();

  /** Returns the lines of text below the headline. */
  List<String> details();

  /** Returns how the program was compiled, if it is C. */
  Optional<Compilation> compilation();

  /** Returns the lines that say how the program was compiled; an answer is about that code only. */
  default List<String> compilerLines() {
    return compilation()
        .map(made -> List.of("Compiled by " + made.version() + ":", "  " + made.commandLine()))
        .orElse(List.of());
  }

  /** Returns things to tell the user once in a run. */
  List<String> notices();

  /** Writes the JSON fields that follow {@code file} and {@code name}. */
  void writeJson(JsonGenerator json) throws IOException;

  /** Returns the CSV cells that follow {@code file} and {@code name}. */
  List<String> cells();
}
