/** Adds, changes and drops barriers in assembly. */
@NullMarked
package org.powercheck.syntax.asm.fence;

import org.jspecify.annotations.NullMarked;
