/** Step 1: from text to addresses. Directives, data, symbols and relocations. */
@NullMarked
package org.powercheck.syntax.asm.link;

import org.jspecify.annotations.NullMarked;
