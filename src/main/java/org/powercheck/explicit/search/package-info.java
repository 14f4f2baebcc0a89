/** The breadth-first search, its tables and reductions, and what it can look for. */
@NullMarked
package org.powercheck.explicit.search;

import org.jspecify.annotations.NullMarked;
