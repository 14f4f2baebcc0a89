package org.powercheck.program;

/**
 * Where an instruction was written. Several instructions may share a span.
 *
 * @param line the line, from 1; 0 in a program that has no text
 * @param column the column where {@code text} starts, from 1
 * @param text the user's instruction or statement, on one line
 */
public record SourceSpan(int line, int column, String text) {}
