/**
 * The SMT engine: the runs of an unrolled program, and the rules of Power, as a formula of integer
 * difference logic. The passes are {@code unroll}, {@code values}, {@code rules}, {@code query} and
 * {@code decode}, in that order.
 */
@NullMarked
package org.powercheck.smt;

import org.jspecify.annotations.NullMarked;
