/** Step 2: from instructions to operations on registers, with the loops of each function. */
@NullMarked
package org.powercheck.syntax.asm.code;

import org.jspecify.annotations.NullMarked;
