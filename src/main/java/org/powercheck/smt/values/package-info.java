/** The second pass: which values matter, and the finite set of constants that each may be. */
@NullMarked
package org.powercheck.smt.values;

import org.jspecify.annotations.NullMarked;
