package org.powercheck.syntax.asm.memory;

/** An operation of the code, by its index, as run under the calls that lead to a frame. */
public record Origin(Frame frame, int op) {}
