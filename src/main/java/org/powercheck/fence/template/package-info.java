/** The places for fences in a program, and the program that each choice of fences gives. */
@NullMarked
package org.powercheck.fence.template;

import org.jspecify.annotations.NullMarked;
