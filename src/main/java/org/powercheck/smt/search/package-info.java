/** Puts the passes together: which questions the solver is asked, and how the bounds grow. */
@NullMarked
package org.powercheck.smt.search;

import org.jspecify.annotations.NullMarked;
