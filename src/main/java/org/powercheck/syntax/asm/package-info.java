/**
 * Reads the ppc64le assembly that compilers emit. {@link org.powercheck.syntax.asm.AsmReader} lists
 * the steps.
 */
@NullMarked
package org.powercheck.syntax.asm;

import org.jspecify.annotations.NullMarked;
