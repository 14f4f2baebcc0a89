/** Reads C, by having the installed Clang or GCC compile it to assembly. */
@NullMarked
package org.powercheck.syntax.c;

import org.jspecify.annotations.NullMarked;
