package org.powercheck.syntax.text;

import org.powercheck.program.Program;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.ReadOptions;
import org.powercheck.syntax.SyntaxException;

/** A notation for programs. A text is read by the first format that recognizes it. */
public interface InputFormat {
  /** Whether the text is meant to be in this format, right or wrong. */
  boolean recognizes(Source source, ReadOptions options);

  /** Whether a search of a directory takes every file of this name, given in lower case. */
  default boolean isFoundByName(String fileName) {
    return false;
  }

  /** Whether a search of a directory takes a file that starts like this, whatever its name. */
  default boolean isFoundByContent(Source start) {
    return false;
  }

  /** Reads a program, which gets {@code fallbackName} unless its text names it. */
  Program read(String fallbackName, Source source, ReadOptions options) throws SyntaxException;

  /** Returns an editor of a program's fences. */
  FenceEditor fenceEditor(Source source, ReadOptions options) throws SyntaxException;
}
