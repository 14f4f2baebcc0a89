/** Writes fences into a litmus test. */
@NullMarked
package org.powercheck.syntax.litmus.fence;

import org.jspecify.annotations.NullMarked;
