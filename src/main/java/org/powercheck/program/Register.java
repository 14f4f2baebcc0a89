package org.powercheck.program;

/** A thread's register and the value that it starts with. */
public record Register(String name, long initial) {}
