/** Loads Z3's native libraries from its jar, by way of a cache that belongs to the user. */
@NullMarked
package org.powercheck.solver.natives;

import org.jspecify.annotations.NullMarked;
