/**
 * herd's PPC litmus format. {@link org.powercheck.syntax.litmus.LitmusReader} reads as the outline.
 */
@NullMarked
package org.powercheck.syntax.litmus;

import org.jspecify.annotations.NullMarked;
