/** Puts one program to the oracles and the invariants, and shrinks it if they clash. */
@NullMarked
package org.powercheck.fuzz.trial;

import org.jspecify.annotations.NullMarked;
