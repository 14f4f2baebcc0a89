/** A litmus test's words and comments, and the free text at its head. */
@NullMarked
package org.powercheck.syntax.litmus.scan;

import org.jspecify.annotations.NullMarked;
