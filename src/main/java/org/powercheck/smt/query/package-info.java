/** The fourth pass: formulas for what is asked about the computations. */
@NullMarked
package org.powercheck.smt.query;

import org.jspecify.annotations.NullMarked;
