/** A litmus test's table of code, and the threads that are made from it. */
@NullMarked
package org.powercheck.syntax.litmus.code;

import org.jspecify.annotations.NullMarked;
