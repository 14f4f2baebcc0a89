/** From tokens to a tree. It starts at {@code FileParser}. */
@NullMarked
package org.powercheck.syntax.pwr.parse;

import org.jspecify.annotations.NullMarked;
