/** Naive searches that share nothing with the engines but the program. */
@NullMarked
package org.powercheck.fuzz.reference;

import org.jspecify.annotations.NullMarked;
