/** Finds the cheapest fences that make a program robust. Public API. */
@NullMarked
package org.powercheck.fence;

import org.jspecify.annotations.NullMarked;
