/** Finds out which threads are alike, and what else changes places when two of them do. */
@NullMarked
package org.powercheck.explicit.symmetry;

import org.jspecify.annotations.NullMarked;
