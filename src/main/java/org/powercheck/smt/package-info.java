/**
 * The SMT engine: the runs of an unrolled program, and the rules of Power, as a formula of integer
 * difference logic. {@link org.powercheck.smt.Encoding} lists the passes.
 */
@NullMarked
package org.powercheck.smt;

import org.jspecify.annotations.NullMarked;
