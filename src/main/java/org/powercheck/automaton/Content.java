package org.powercheck.automaton;

/** A value at an address. The address is an index into {@link Domain#locations()}. */
record Content(int address, long value) {}
