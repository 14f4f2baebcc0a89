/** A parsed file: statements and expressions whose names are resolved. */
@NullMarked
package org.powercheck.syntax.pwr.tree;

import org.jspecify.annotations.NullMarked;
