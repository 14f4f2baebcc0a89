/** The ways to decide a program, and the comparison of their answers. */
@NullMarked
package org.powercheck.fuzz.oracle;

import org.jspecify.annotations.NullMarked;
