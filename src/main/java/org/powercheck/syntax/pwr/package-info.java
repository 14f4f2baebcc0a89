/**
 * The algorithm language. {@link org.powercheck.syntax.pwr.PwrReader} is the entry point: text is
 * parsed into a tree whose names are resolved, and the tree is either translated to thread automata
 * or searched for the places of fences.
 */
@NullMarked
package org.powercheck.syntax.pwr;

import org.jspecify.annotations.NullMarked;
