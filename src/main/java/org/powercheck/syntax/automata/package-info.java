/** Trencher's format: the paper's thread automata as text. */
@NullMarked
package org.powercheck.syntax.automata;

import org.jspecify.annotations.NullMarked;
