/** Step 3: runs {@code main} on bytes for as long as it has only one way to go. */
@NullMarked
package org.powercheck.syntax.asm.startup;

import org.jspecify.annotations.NullMarked;
