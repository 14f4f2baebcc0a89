/** Leaves out the runs that have idle rounds. The argument is in {@code docs/idle-rounds.md}. */
@NullMarked
package org.powercheck.smt.idle;

import org.jspecify.annotations.NullMarked;
