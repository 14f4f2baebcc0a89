/** The last pass: from a solution to a computation in normal form. */
@NullMarked
package org.powercheck.smt.decode;

import org.jspecify.annotations.NullMarked;
