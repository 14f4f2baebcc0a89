package org.powercheck.program;

/** A transition of a thread automaton, between two control states. */
public record Instruction(int from, int to, Command command, SourceSpan source) {}
