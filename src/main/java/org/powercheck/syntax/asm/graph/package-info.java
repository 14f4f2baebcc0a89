/** Step 5: passes that make a thread small and keep its accesses, barriers and dependencies. */
@NullMarked
package org.powercheck.syntax.asm.graph;

import org.jspecify.annotations.NullMarked;
