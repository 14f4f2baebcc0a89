package org.powercheck.syntax.asm.specialize;

import java.util.List;

/**
 * The memory that an access may touch, and when.
 *
 * @param addresses where it may start
 * @param isGuessed whether many of those may be impossible
 * @param isDivisible whether no other thread can tell if it is made in parts: it is part of a
 *     {@code memset} or the like, or its object's address has not left the thread yet
 */
record Footprint(List<Long> addresses, boolean isGuessed, boolean isDivisible, Phase phase) {}
