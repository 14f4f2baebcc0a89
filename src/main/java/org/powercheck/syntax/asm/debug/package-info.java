/**
 * Reads the debugging records in a compiler's assembly, to show instructions and memory in the
 * terms of the C source. Nothing here changes what a program does.
 */
@NullMarked
package org.powercheck.syntax.asm.debug;

import org.jspecify.annotations.NullMarked;
