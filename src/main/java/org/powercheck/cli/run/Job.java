package org.powercheck.cli.run;

import org.powercheck.check.CheckOptions;
import org.powercheck.program.Program;
import org.powercheck.syntax.ReadOptions;
import org.powercheck.syntax.SourceText;

/**
 * A program that has been read, and what is left to do with it.
 *
 * @param text the file's text, and the way in which it was saved
 * @param reading how the text was read, for a command that reads it again
 * @param search the command's options, with the time that reading has left over
 */
public record Job(SourceText text, Program program, ReadOptions reading, CheckOptions search) {}
