/** Sets of values that a register or a piece of memory may hold, and arithmetic on them. */
@NullMarked
package org.powercheck.syntax.asm.values;

import org.jspecify.annotations.NullMarked;
