package org.powercheck.automaton;

/** A part of a state. Equal parts get one number, and a state is remembered by these numbers. */
abstract class Component {
  /** The number, or -1 until the search has given one. */
  int number = -1;
}
