/** Draws a witness's trace, as SVG and as DOT. */
@NullMarked
package org.powercheck.report.picture;

import org.jspecify.annotations.NullMarked;
