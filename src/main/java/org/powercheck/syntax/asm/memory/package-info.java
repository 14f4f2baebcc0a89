/** The addresses that a program can use: globals, stack frames, heap blocks and threads. */
@NullMarked
package org.powercheck.syntax.asm.memory;

import org.jspecify.annotations.NullMarked;
