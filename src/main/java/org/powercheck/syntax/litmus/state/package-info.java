/**
 * What a litmus test says about registers and variables: the initial state and the final condition.
 */
@NullMarked
package org.powercheck.syntax.litmus.state;

import org.jspecify.annotations.NullMarked;
