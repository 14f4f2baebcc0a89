/** Tables that number vectors of ints, so that a search can compare and store them cheaply. */
@NullMarked
package org.powercheck.explicit.table;

import org.jspecify.annotations.NullMarked;
