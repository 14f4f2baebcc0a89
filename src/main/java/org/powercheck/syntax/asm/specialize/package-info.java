/**
 * Step 4: follows each thread with what is known of its values, and writes down what is left to do
 * at run time.
 */
@NullMarked
package org.powercheck.syntax.asm.specialize;

import org.jspecify.annotations.NullMarked;
