/**
 * Section 5 of the paper, repaired: the multiheaded automaton that generates every normal-form
 * computation, intersected with the hop languages of a cycle profile.
 */
@NullMarked
package org.powercheck.automaton;

import org.jspecify.annotations.NullMarked;
