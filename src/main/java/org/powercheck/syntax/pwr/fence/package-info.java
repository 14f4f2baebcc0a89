/** Finds the places for fences in a tree, and writes fences into its text. */
@NullMarked
package org.powercheck.syntax.pwr.fence;

import org.jspecify.annotations.NullMarked;
