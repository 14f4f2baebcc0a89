/** Unrolls each thread into an acyclic graph of steps, whose operands are terms over loads. */
@NullMarked
package org.powercheck.smt.unroll;

import org.jspecify.annotations.NullMarked;
